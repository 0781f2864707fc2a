"""For each family, the one class that knows how its input is drawn."""

from collections.abc import Iterable

from miopspec.reference.families import FAMILIES
from miopspec.strategies.samplers.askey_wilson import AskeyWilsonSampler
from miopspec.strategies.samplers.jacobi import JacobiSampler
from miopspec.strategies.samplers.laguerre import LaguerreSampler
from miopspec.strategies.samplers.little_q import LittleQJacobiSampler, LittleQLaguerreSampler
from miopspec.strategies.samplers.meixner import MeixnerSampler
from miopspec.strategies.samplers.racah import QRacahSampler, RacahSampler
from miopspec.strategies.samplers.sampler import Sampler
from miopspec.strategies.samplers.wilson import WilsonSampler


def by_family(samplers: Iterable[Sampler]) -> dict[str, Sampler]:
    found = {sampler.family.name: sampler for sampler in samplers}
    if missing := [name for name in FAMILIES if name not in found]:
        raise TypeError(f"the family {missing[0]} has no Sampler in strategies/samplers/")
    return found


SAMPLERS = by_family(
    [
        MeixnerSampler(),
        LittleQLaguerreSampler(),
        LittleQJacobiSampler(),
        RacahSampler(),
        QRacahSampler(),
        WilsonSampler(),
        AskeyWilsonSampler(),
        LaguerreSampler(),
        JacobiSampler(),
    ]
)
