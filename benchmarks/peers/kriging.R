# gstat's side: simple kriging with Hirvonen's function as a table. Two samples of nodes are scaled.
places <- function(name) {
  angles <- matrix(readBin(name, "double", 1e6), ncol = 3, byrow = TRUE) * pi / 180
  6371000 * data.frame(
    x = cos(angles[, 2]) * cos(angles[, 1]),
    y = cos(angles[, 2]) * sin(angles[, 1]),
    z = sin(angles[, 2])
  )
}

stations <- cbind(places("stations"), value = readBin("anomalies", "double", 1e6) / 1e-5)
nodes <- places("nodes")
distances <- seq(0, 700000, by = 0.5)
covariances <- 200 / (1 + (distances / 15000)^2) + (distances == 0)
model <- gstat::vgm(model = "Tab", covtable = cbind(distances, covariances))

krige <- function(every) {
  start <- Sys.time()
  some <- nodes[seq(1, nrow(nodes), by = every), ]
  result <- gstat::krige(value ~ 1, ~ x + y + z, stations, some, model, beta = 0)
  list(seconds = as.numeric(Sys.time() - start, units = "secs"), result = result)
}

few <- krige(4000)
more <- krige(100)
writeBin(few$seconds + (more$seconds - few$seconds) * 39990 / 390, "seconds")
writeBin(1e-5 * c(more$result$var1.pred, sqrt(more$result$var1.var - 1)), "answer")
