"""Every limit on input, and on the suite's patience. docs/performance.md states the first kind."""

# A request
MOST_INDICES = 30
LONGEST_WORD = 100  # letters in the name of a form
HIGHEST_N = 10_000
HIGHEST_ORDER = 1_000_000  # of a derivative
HIGHEST_DEGREE = 500  # of an index
LARGEST_EXPONENT = 10_000  # of the x in q^x or e^{ix}
MOST_POWER_BITS = 3_300_000  # of q^x: about a million digits
MOST_RESULT_DIGITS = 100_000
MOST_SECONDS = 600  # of estimated work
MOST_EXTRA_BITS = 1 << 18  # spent on telling a result from zero
MOST_NOISE_SECONDS = 20  # of estimated work on one case's rounding noise
MOST_NODES = 10_000  # of a sum or an integral
FARTHEST_WEIGHT = 100_000  # the site of a weight, and the N of a norm
LARGEST_HAMILTONIAN = 5000  # rows of a dense matrix: 200 MB
MOST_TABLE_ROWS = 1_000_000  # that `eval` prints
HIGHEST_PLOTTED_N = 200
MOST_CURVES = 30

# A written number
MOST_DIGITS = 1_000_000  # counting those that its exponent stands for
LARGEST_BINARY_EXPONENT = 3_000_000
LONGEST_WHOLE = 18  # digits: far past any other limit, yet short enough to quote

# Files
LONGEST_LINE = 16 * 2**20  # bytes, in the protocol too
MOST_TITLE_LINES = 100
MOST_NOTES = 20  # about how cells were read
MOST_ADVISED_ROWS = 20  # wrong ones, for which `verify` tries rounding as the cause
MOST_HINT_ROWS = 200  # wrong ones, and as many right ones, that are tried in another normalisation
MOST_ANCHORS = 8  # rows of one polynomial, from which its factor is taken
LOOKAHEAD = 100_000  # characters, in which a file shows how it writes numbers
LARGEST_KNOWN_FAILURES = 2**22  # bytes
MOST_KNOWN_CELLS = 200_000
MOST_VECTORS = 1_000_000
MOST_WORKERS = 60  # that write vectors
MOST_REPEATS = 2000  # in a row, before the supply of different vectors counts as used up

# A target
MOST_TIME_OUTS = 2
HIGHEST_TIMED_N = 20  # above it, correct code may well be too slow
HIGHEST_TIMED_INDEX = 12  # likewise
MOST_CRASHES = 10
MOST_COEFFICIENTS = 500
MOST_DECLINED = 0.1  # as a share of a family and op's agreement requests
MOST_TRIALS = 200  # requests in one family, to find the pattern in what it declines
LONGEST_NAME = 200
LONGEST_VALUE = 2000  # characters, as a report shows it
HIGHEST_INDEX = 100  # in a listed index set

# A run
MOST_SHRINK_STEPS = 80  # so that a slow target is not kept waiting
MOST_ATTEMPTS = 3  # at one task, so that a task that ends its worker cannot end them all
RESTARTS_PER_WORKER = 4
FARTHEST_SITE = 2**14  # at which a sign change is sought
