"""What the report says of the loads: the assumptions, the warnings and the balance."""

from ifcfire.building.building import Building
from ifcfire.building.loads.forces import Loading
from ifcfire.checks.outcome import Outcome
from ifcfire.results import Assumption
from ifcfire.results.loads import LoadResults
from ifcfire.settings.settings import Settings


def report_loads(_building: Building, loading: Loading, _settings: Settings) -> tuple[Outcome, LoadResults]:
    given = tuple(member.guid for member in loading.forces)
    assumption = Assumption(text="The forces in fire are the engineer's own.", source="project file", subjects=given)
    return Outcome(assumptions=[assumption] if given else []), LoadResults()
