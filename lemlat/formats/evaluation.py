"""A tagger's scores, as a report for people or as a line of JSON."""

from __future__ import annotations

from dataclasses import asdict
from typing import TYPE_CHECKING, TextIO

from lemlat.base.tabular import json_line, write_rows

if TYPE_CHECKING:
    from lemlat.tagger import Evaluation


def write_evaluation(out: TextIO, evaluation: Evaluation, format: str, confusions: int) -> None:
    """Write the scores and that many of the commonest confusions, as text or jsonl."""
    commonest = evaluation.confusions[:confusions]
    if format == "jsonl":
        listed = [confusion._asdict() for confusion in commonest]
        out.write(json_line(asdict(evaluation) | {"confusions": listed}))
        return
    percentages = {
        "lemma": evaluation.lemma,
        "UPOS": evaluation.upos,
        "morphology": evaluation.morph,
        "universal features": evaluation.ufeats,
        "all three": evaluation.all,
        "confidence 0.99 or more": evaluation.sure,
        "  of which right": evaluation.sure_right,
        "errors in the least sure fifth": evaluation.errors_in_last_fifth,
    }
    out.write(f"{'words':30} {evaluation.words:>8,}\n")
    for label, percentage in percentages.items():
        if percentage is not None:
            out.write(f"{label:30} {percentage:7.2f}%\n")
    if commonest:
        out.write("\n")
        write_rows(out, ("what", "expected", "found", "times", "example"), commonest)
