"""One module a command; each has the function that the command line calls."""
