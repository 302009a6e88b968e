#!/usr/bin/env Rscript
# Time Matrix::nearPD on two of Higham's invalid correlation matrices: nearest.R DATA OUT [NAME ...]
# DATA holds usgs13.csv, bccd16_group_table.csv and bccd16_groups.csv. Each matrix is written to
# OUT as a pair list for RepairBenchmark. Prints the median time (reading excluded) and the distance.
script <- sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE))
source(file.path(dirname(script), "unpinned.R"))
args <- commandArgs(trailingOnly = TRUE)
square <- function(name) as.matrix(read.csv(file.path(args[1], name), row.names = 1))
banks <- function() {
  groups <- read.csv(file.path(args[1], "bccd16_groups.csv"))$group
  given <- square("bccd16_group_table.csv")[groups, groups]
  diag(given) <- 1
  given
}
invisible(loadNamespace("Matrix"))
for (name in if (length(args) > 2) args[-(1:2)] else c("usgs13", "bccd16")) {
  given <- unname(if (name == "bccd16") banks() else square(paste0(name, ".csv")))
  at <- which(lower.tri(given), arr.ind = TRUE)
  writeLines(c("a,b,correlation", sprintf("V%d,V%d,%.15g", at[, 2], at[, 1], given[at])),
    file.path(args[2], paste0(name, ".csv")))
  seconds <- c()
  while (length(seconds) < 9 && sum(seconds) < 5) {
    start <- Sys.time(); result <- Matrix::nearPD(given, corr = TRUE, base.matrix = TRUE)
    seconds <- c(seconds, as.numeric(Sys.time() - start, units = "secs"))
  }
  cat(sprintf("nearPD %s n=%d ms=%.1f distance=%.8f\n", name, nrow(given), 1000 * median(seconds), result$normF))
}
