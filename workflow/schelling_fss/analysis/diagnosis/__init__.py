"""Is this transition critical? docs/reference/diagnosis.md gives the rule.

`rows` checks the table, `flaws` the trials, and `series` takes their moments. A `sweep` holds all
sizes. The `rule` lets `existence` ask whether there is a transition, and `kind` of what kind.
`thresholds` has every number that they decide by, and `advice` says what to run if they cannot.
"""

from schelling_fss.analysis.diagnosis.api import diagnose
from schelling_fss.analysis.diagnosis.result import Diagnosis
from schelling_fss.analysis.results import VERDICTS, Verdict

__all__ = ["VERDICTS", "Diagnosis", "Verdict", "diagnose"]
