"""What a run finds. `Report` is the JSON report, so fields may be added but never changed."""

from typing import Literal

from msgspec import Struct, field

from miopspec.harness.exit_status import CONFORMS, DOES_NOT_CONFORM, NO_VERDICT
from miopspec.harness.protocol.messages import Hello
from miopspec.harness.protocol.target import DeclinedRequest

REPORT_FORMAT = 1

Verdict = Literal["conforms", "does not conform", "no verdict"]
EXIT_STATUS: dict[Verdict, int] = {
    "conforms": CONFORMS,
    "does not conform": DOES_NOT_CONFORM,
    "no verdict": NO_VERDICT,
}

Status = Literal["pass", "fail", "known", "unchecked", "undeclared", "unfinished", "inapplicable"]
"""`unchecked`: every case was declined or inconclusive. `unfinished`: the run ended early.
`inapplicable`: it has no meaning in the target's normalisation or arithmetic, or no bound."""


class Counts(Struct):
    """Of comparisons. Only the first are passes."""

    passed: int = 0
    declined: int = 0
    inconclusive: int = 0
    undeclared: int = 0
    undefined: int = 0

    def __add__(self, other: "Counts") -> "Counts":
        return Counts(*(getattr(self, k) + getattr(other, k) for k in self.__struct_fields__))


class Counterexample(Struct, kw_only=True):
    requirement: str
    family: str
    statement: str
    equations: str
    kind: Literal["mismatch", "bad reply", "broken"]
    message: str
    requests: list[str]
    """Lines that can be piped to the target."""
    evals: list[str] = []
    """The first few requests as `miopspec eval` commands."""
    values: dict[str, str] = {}
    """Both values, by their labels."""
    diagnosis: str = ""
    stderr: str = ""
    repeat: str = ""
    also_in: list[str] = []
    """Other families that fail this requirement in the same way."""
    is_gross: bool = True
    """False where the wrong answer has at least three correct digits."""
    M: int = 0
    degree: int = 0
    """Of the case, in η."""


class Reading(Struct, array_like=True):
    """One float answer: its digits lost beyond the conditioning, and its correct digits."""

    M: int
    n: int
    """The index's degree, for ξ_v and Ẽ_v."""
    lost: float
    correct: float
    form: str = ""


class WorstCase(Struct, kw_only=True):
    """The float answer that loses most digits."""

    family: str
    request: str
    power: int | None
    """Of η, where the answer is a coefficient."""
    answer: str
    truth: str
    lost: float
    correct: float
    shrunk: bool


class FailedCell(Struct, frozen=True, order=True, array_like=True):
    """The structure of a case that failed, by which a known failure is recognised."""

    op: str
    shape: tuple[int, int]
    """M_I and M_II."""
    traits: tuple[str, ...]
    degree: int
    """n, or the highest index where there is no n."""


class Outcome(Struct, kw_only=True):
    """Of one task, as a worker sends it."""

    task: str
    counts: Counts = field(default_factory=Counts)
    trivial_passes: int = 0
    """Those of `counts.passed` in which an identity saw only constants."""
    special_declines: int = 0
    """Those of `counts.declined` that were at special input."""
    failure: Counterexample | None = None
    too_lossy: Counterexample | None = None
    """A failure of ACCURACY, which any task's answers may show."""
    failed_cells: set[FailedCell] = set()
    """Excused or not. They are gathered only where known failures are read or written."""
    lossy_cells: set[FailedCell] = set()
    readings: list[Reading] = []
    worst: WorstCase | None = None
    decline_reason: str = ""
    declined: DeclinedRequest | None = None
    gave_up: bool = False


class Entry(Struct, kw_only=True):
    """One cell of the requirement-by-family table."""

    requirement: str
    family: str
    status: Status
    counts: Counts
    note: str = ""


class Digits(Struct, kw_only=True):
    """The correct digits of a float target's answers, all of them."""

    family: str
    M: int
    cases: int
    median: float
    worst: float


class Loss(Struct, kw_only=True):
    """The digits lost beyond the conditioning, in one band of n."""

    family: str
    M: int
    n_from: int
    n_to: int
    answers: int
    median_lost: float
    most_lost: float
    fewest_correct: float
    form: str = ""
    """Only in `Report.losses_by_form`."""


class Reach(Struct, kw_only=True):
    family: str
    M: int
    six_digits_to: int | None
    """The highest n up to which every answer has six correct digits."""
    asked_to: int
    too_few_beyond: bool = False
    """Whether it ends there for want of answers, and not at one with fewer digits."""


class Alternative(Struct):
    """Another declaration, under which a function's answers are right."""

    reason: str
    line: str
    """The command, or the call in Python, that declares it."""


class Report(Struct, kw_only=True):
    format: int = REPORT_FORMAT
    verdict: Verdict
    summary: str
    """The verdict in one line."""
    target: Hello
    seed: int
    level: str
    profile: str
    versions: dict[str, str]
    counts: Counts
    notes: list[str]
    """Why there is no verdict; known failures that now pass."""
    entries: list[Entry]
    counterexamples: list[Counterexample]
    digits: list[Digits]
    declined: DeclinedRequest | None = None
    """An example, where there is no verdict."""
    instead: Alternative | None = None
    max_loss: float | None = None
    """The largest of `max_loss_by_M`."""
    max_loss_by_M: list[float] = []
    """From M = 0 on. The last holds for all higher M."""
    losses: list[Loss] = []
    losses_by_form: list[Loss] = []
    reach: list[Reach] = []
    worst_cases: list[WorstCase] = []
