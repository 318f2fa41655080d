package org.undula.service.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;

class SchedulerTest {
  @Test
  void largeTasksTakeTurnsWhileSmallOnesPass() throws InterruptedException {
    Scheduler scheduler = new Scheduler(3, 1000);
    Semaphore firstMayEnd = new Semaphore(0);
    Semaphore ran = new Semaphore(0);
    List<String> order = Collections.synchronizedList(new ArrayList<>());
    BiConsumer<String, Long> add =
        (name, need) ->
            scheduler.add(
                () -> {
                  order.add(name);
                  ran.release();
                },
                false,
                need);
    scheduler.add(firstMayEnd::acquireUninterruptibly, false, 500);
    add.accept("beyond the budget", 5000L);
    add.accept("fits, but is behind", 300L);
    add.accept("small", 50L);
    ran.acquire();
    assertThat(scheduler.waiting()).isEqualTo(2);
    firstMayEnd.release();
    ran.acquire(2);
    assertThat(order).containsExactly("small", "beyond the budget", "fits, but is behind");
  }
}
