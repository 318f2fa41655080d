package org.undula.formats.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PackedRowsTest {
  private static final List<String> CELLS =
      List.of("", "12.5", "Київ", "\0", "ÿ", "a".repeat(254), "b".repeat(255), "c".repeat(70_000));

  @Test
  void cellsOfAnyLengthAndAlphabetComeBack() {
    Random random = new Random(1);
    List<Table.Row> rows =
        IntStream.range(0, 600)
            .mapToObj(
                i ->
                    new Table.Row(
                        "line " + i,
                        random.ints(3, 0, CELLS.size()).mapToObj(CELLS::get).toArray(String[]::new),
                        i < 300 ? "" : "Tie 9"))
            .toList();
    PackedRows packed = new PackedRows();
    for (Table.Row row : rows) {
      packed.append(row);
      assertThat(packed.get(packed.size() - 1).cells()).isEqualTo(row.cells());
    }
    assertThat(packed.stream().map(Table.Row::label))
        .isEqualTo(rows.stream().map(Table.Row::label).toList());
    assertThat(packed.stream().map(Table.Row::segment))
        .isEqualTo(rows.stream().map(Table.Row::segment).toList());
    assertThat(packed.column(2)).isEqualTo(rows.stream().map(row -> row.cells()[2]).toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {",", ";", "|"})
  void aQuotationMarkChangesNoOtherCell(String separator) {
    String text =
        "id,lon,lat,anomaly\nA, 1.5 ,2.5,\n,,,\n\n B b,3.5,\u00a04.5,7\nC,5.5,6.5,8"
            .replace(",", separator);
    Table plain = TableReader.read(text);
    assertThat(plain.column(0)).containsExactly("A", "B b", "C");
    assertThat(TableReader.read(text.replace("C", "\"C\"")).rows().toArray())
        .usingRecursiveComparison()
        .isEqualTo(plain.rows().toArray());
  }
}
