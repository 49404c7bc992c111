"""JUnit XML for pipelines: a test case for the verdict, each building check, each wall and each frame."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from bim_shearwall.model.common import Status
from bim_shearwall.model.results import Results
from bim_shearwall.reports import display
from bim_shearwall.reports.display import printable

# Never `skipped`: most pipelines show a run with skipped tests as green.
_OUTCOMES: dict[Status, str] = {"fail": "failure", "not_checked": "error", "estimated": "error"}


class _Case(NamedTuple):
    suite: str
    name: str
    status: Status
    lines: list[str]


def junit_xml(results: Results) -> bytes:
    suites: dict[str, list[_Case]] = defaultdict(list)
    for case in _cases(results):
        suites[printable(case.suite)].append(case)
    root = Element(
        "testsuites", _counts([c for cases in suites.values() for c in cases]), name="bim-shearwall"
    )
    for name, cases in suites.items():
        suite = SubElement(root, "testsuite", _counts(cases), name=name)
        seen: Counter[str] = Counter()
        for case in cases:
            # Some readers keep only one of two cases with the same name.
            seen[case.name] += 1
            _add_case(suite, case, case.name if seen[case.name] == 1 else f"{case.name} ({seen[case.name]})")
    indent(root)
    data: bytes = tostring(root, encoding="utf-8", xml_declaration=True)
    return data + b"\n"


def _cases(results: Results) -> Iterator[_Case]:
    # The verdict keeps a run with no walls or no loads from showing green.
    verdict = [display.VERDICTS[results.status], display.TABLES_NOTICE, display.SCOPE_NOTICE]
    yield _Case("Building", "Verdict", results.status, verdict)
    for check in results.checks:
        yield _Case("Building", display.check_title(check), check.status, [display.check_text(check)])
    remedies = display.remedies(results)
    for member in display.members(results):
        lines = display.findings(member)
        if member.status == "fail" and member.id in remedies:
            lines.append(remedies[member.id])
        suite = display.place(member.structure, member.storey)
        yield _Case(suite, display.member_title(member), member.status, lines)


def _counts(cases: list[_Case]) -> dict[str, str]:
    outcomes = Counter(_OUTCOMES.get(case.status) for case in cases)
    counts = {"tests": len(cases), "failures": outcomes["failure"], "errors": outcomes["error"], "skipped": 0}
    return {name: str(count) for name, count in counts.items()}


def _add_case(suite: Element, case: _Case, name: str) -> None:
    element = SubElement(suite, "testcase", classname=suite.attrib["name"], name=printable(name))
    headline = ": ".join((display.STATUS_WORDS[case.status], *case.lines[:1]))
    text = printable("\n".join((headline, *case.lines[1:])))
    if outcome := _OUTCOMES.get(case.status):
        SubElement(element, outcome, type=case.status, message=printable(headline)).text = text
    else:
        SubElement(element, "system-out").text = text
