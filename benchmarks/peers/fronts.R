# fronts.R LIBRARY WORKLOAD POINTS TOLERANCE: prints seconds in the solver, steps, largest error.
suppressMessages(library(deSolve))
a <- commandArgs(TRUE); dyn.load(a[1]); w <- as.integer(a[2]); N <- as.integer(a[3]); tol <- as.numeric(a[4])
end <- c(1, 15)[w + 1]
y <- .C("choose", w, N, y = double(N))$y
# As in radau.R, the identity is given as a band.
s <- system.time(out <- radau(y, c(0, end), "derivs", NULL, rtol = tol, atol = tol, dllname = "fronts", initfunc = NULL,
  jacfunc = "band", jactype = "bandusr", bandup = 1, banddown = 1, mass = matrix(1, 1, N), massup = 0, massdown = 0,
  maxsteps = 1e6, ynames = FALSE))[["elapsed"]]
cat(sprintf("%.4f %d %.12e\n", s, attr(out, "istate")[2], .C("judge", as.double(out[2, -1]), end, v = 0)$v))
