"""A comparison in words, and as JUnit XML."""

import re
from xml.etree import ElementTree

from ..results.comparison import Change, Comparison
from ..results.verdict import Verdict
from .numbers import xml_safe

MOST_LINES = 20


def _line(change: Change) -> str:
    if change.change is None or change.tolerance is None:
        return f"{change.path}: {change.old} → {change.new}"
    return (
        f"{change.path}: {change.old:.5g} → {change.new:.5g} "
        f"({100 * change.change:+.3g} %, tolerance {100 * change.tolerance:g} %)"
    )


def describe(comparison: Comparison) -> str:
    lines = []
    for heading, items in (
        ("Moved", [_line(change) for change in comparison.moved]),
        ("Missing from the new results", comparison.missing),
        ("Only in the new results", comparison.added),
        ("Inputs and versions that differ", comparison.inputs),
    ):
        if items:
            lines += [f"{heading}:", *(f"  {item}" for item in items[:MOST_LINES])]
        if len(items) > MOST_LINES:
            lines.append(f"  and {len(items) - MOST_LINES} more")
    total = sum(comparison.compared.values())
    if comparison.same:
        return "\n".join([*lines, f"SAME. All {total} quantities are within tolerance."])
    counts = (
        f"{len(comparison.moved)} of {total} quantities moved, "
        f"{len(comparison.missing)} missing, {len(comparison.added)} new"
    )
    return "\n".join([*lines, f"CHANGED. {counts}."])


def junit_xml(comparison: Comparison, verdict: Verdict | None, title: str) -> bytes:
    """One test case for each part of the results. That of the verdict holds its words."""
    problems: dict[str, list[str]] = {part: [] for part in comparison.compared}
    lines = [_line(change) for change in comparison.moved]
    lines += [f"{path}: missing" for path in comparison.missing]
    lines += [f"{path}: new" for path in comparison.added]
    for line in lines:
        problems.setdefault(re.split(r"[.\[:]", line)[0], []).append(line)
    unproved = verdict is not None and verdict.name == "not-verified"
    if verdict:
        problems["verdict"] = [verdict.text] * unproved + problems.get("verdict", [])
    failures = sum(bool(found) for found in problems.values())
    suites = ElementTree.Element("testsuites")
    suite = ElementTree.SubElement(
        suites, "testsuite", name=title, tests=str(len(problems)), failures=str(failures)
    )
    for part, found in problems.items():
        case = ElementTree.SubElement(suite, "testcase", classname=title, name=part)
        if found:
            ElementTree.SubElement(case, "failure", message=found[0]).text = "\n".join(found)
        if verdict and part == "verdict":
            ElementTree.SubElement(case, "system-out").text = verdict.text
    ElementTree.SubElement(suite, "system-out").text = "\n".join(comparison.inputs)
    xml = ElementTree.tostring(suites, encoding="utf-8", xml_declaration=True)
    return xml_safe(xml.decode()).encode()
