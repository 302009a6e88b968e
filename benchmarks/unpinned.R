# A variable such as OPENBLAS_CORETYPE can halve a peer's speed. It is read as R starts, so R starts again without any.
pinned <- grep("^OPENBLAS_", names(Sys.getenv()), value = TRUE)
if (length(pinned)) {
  Sys.unsetenv(pinned)
  quit(status = system2("Rscript", shQuote(c(script, commandArgs(trailingOnly = TRUE)))))
}
