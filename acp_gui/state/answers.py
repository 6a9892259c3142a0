"""What has been solved for one set of figures, and what a view still needs."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from functools import partial
from typing import Any

from acp_engine import Plan, Scheme
from acp_engine.analysis.group import Memory
from acp_engine.analysis.solving import Solved, best_plan, explained, farmers_plan, solved_bare
from acp_engine.analysis.what_if import outlook_for
from acp_engine.model.extras import Extra
from acp_engine.model.own_scheme import own_scheme
from acp_engine.model.plan import Outlook, planned_farmers
from acp_engine.model.scheme import Change, derived
from acp_engine.model.what_if import WhatIf, what_ifs_of
from acp_engine.solvers.mixed import Patience
from acp_gui.state.view import Results, View

# In place of a farmer's name.
EVERYONE = ""


class Topic(Enum):
    PLAN = auto()
    REASONS = auto()
    WHAT_IF = auto()


@dataclass(frozen=True)
class Question:
    """One thing to solve. Two that ask the same are equal, so it is solved once."""

    topic: Topic
    whose: str = EVERYONE
    changes: tuple[Change, ...] = ()


@dataclass(frozen=True)
class Task:
    """A question, with the work that answers it on another thread."""

    question: Question
    work: Callable[[Patience], object] = field(compare=False)


class Answers:
    """The answers for a scheme without its what-ifs.

    They outlast any change to the what-ifs, so that a slider does not make the plan again.
    """

    def __init__(self, scheme: Scheme, memory: Memory) -> None:
        self._figures = replace(scheme, what_ifs=())
        self._memory = memory
        # Each is the work's result, or the Trouble that it ended in.
        self._known: dict[Question, Any] = {}
        # The searches' plans that the officer has taken, by whose they are.
        self._adopted: dict[str, Plan] = {}

    def next_task(self, view: View) -> Task | None:
        """The most urgent thing that a view still needs."""
        return next((task for task in self._tasks(view) if task.question not in self._known), None)

    def keep(self, question: Question, answer: object, view: View) -> None:
        self._known[question] = answer
        # A slider would otherwise leave an outlook behind at every place that it passed.
        wanted = {task.question for task in self._tasks(view)}
        self._forget_what_ifs(lambda each: each not in wanted)

    def adopt(self, view: View, found: Plan | None) -> None:
        """Puts a search's plan in place of the best one in view. None takes it away again."""
        whose = self._whose(view)
        best = self._best(whose)
        if found is None:
            self._adopted.pop(whose, None)
        elif best and replace(found.scheme, what_ifs=()) == best.scheme:
            self._adopted[whose] = replace(found, farmer=best.farmer, lowered=best.lowered)
        self._forget_what_ifs(lambda each: each.whose == whose)

    def results(self, view: View) -> Results:
        whose = self._whose(view)
        whole, own, best = self._chosen(EVERYONE), self._chosen(whose), self._best(whose)
        if not (view.scheme and whole and own and best):
            return Results(trouble=self._known.get(Question(Topic.PLAN)))
        plan = self._with_what_ifs(whole, view.scheme)
        results = Results(
            plan=plan,
            viewed=self._with_what_ifs(own, view.scheme) if whose else plan,
            best=_for_scheme(best, view.scheme),
            what_if=view.what_if,
        )
        if view.what_if is None:
            return results
        answer = self._answer_to(view.what_if, plan)
        if isinstance(answer, Outlook):
            return replace(results, outlook=answer)
        return replace(results, what_if_trouble=answer)

    def _tasks(self, view: View) -> Iterator[Task]:
        """All that a view needs, in the order in which the officer waits for it."""
        yield Task(Question(Topic.PLAN), partial(solved_bare, self._figures, memory=self._memory))
        solved, plan = self._known.get(Question(Topic.PLAN)), self._chosen(EVERYONE)
        if not (view.scheme and plan and isinstance(solved, Solved)):
            return
        if view.what_if is not None:
            yield _what_if_task(view.what_if, plan)
        whose = self._whose(view)
        if whose and (own := self._chosen(whose)):
            yield Task(
                Question(Topic.REASONS, whose), partial(_explained_for, whose, self._figures)
            )
            for what_if in what_ifs_of(_for_scheme(own, view.scheme).scheme):
                yield _what_if_task(what_if, own)
        yield Task(Question(Topic.REASONS), partial(explained, solved))
        for what_if in what_ifs_of(view.scheme):
            yield _what_if_task(what_if, plan)

    def _whose(self, view: View) -> str:
        """The chosen farmer, if they are on the list and have a plan."""
        return view.farmer if self._bare(view.farmer) else EVERYONE

    def _bare(self, whose: str) -> Plan | None:
        solved = self._known.get(Question(Topic.PLAN))
        if not isinstance(solved, Solved):
            return None
        if whose == EVERYONE:
            return solved.plan
        return next((own for _, own in planned_farmers(solved.plan) if own.farmer == whose), None)

    def _best(self, whose: str) -> Plan | None:
        """The best plan, with its reasons once they are there."""
        bare, answer = self._bare(whose), self._known.get(Question(Topic.REASONS, whose))
        if isinstance(answer, Plan):
            return answer
        if bare and answer is not None:
            return replace(bare, not_worked_out=frozenset([Extra.REASONS]))
        return bare

    def _chosen(self, whose: str) -> Plan | None:
        return self._adopted.get(whose) or self._best(whose)

    def _with_what_ifs(self, plan: Plan, scheme: Scheme) -> Plan:
        """A plan beside those of the scheme's what-ifs that are solved."""
        base = _for_scheme(plan, scheme)
        outlooks, missed = [], set(base.not_worked_out)
        for what_if in what_ifs_of(base.scheme):
            answer = self._answer_to(what_if, base)
            if isinstance(answer, Outlook):
                outlooks.append(answer)
            elif answer is not None:
                missed.add(Extra.WHAT_IFS)
        return replace(base, outlooks=tuple(outlooks), not_worked_out=frozenset(missed))

    def _answer_to(self, what_if: WhatIf, base: Plan) -> Any:
        """A what-if's outlook under today's name and base plan, or its Trouble, or None."""
        answer = self._known.get(Question(Topic.WHAT_IF, base.farmer, what_if.changes))
        if isinstance(answer, Outlook):
            return replace(answer, what_if=what_if, base=base)
        return answer

    def _forget_what_ifs(self, is_meant: Callable[[Question], bool]) -> None:
        for question in list(self._known):
            if question.topic is Topic.WHAT_IF and is_meant(question):
                del self._known[question]


def _what_if_task(what_if: WhatIf, base: Plan) -> Task:
    question = Question(Topic.WHAT_IF, base.farmer, what_if.changes)
    return Task(question, partial(outlook_for, base.scheme, base, what_if))


def _explained_for(farmer: str, scheme: Scheme, patience: Patience) -> Plan:
    return farmers_plan(scheme, farmer, partial(best_plan, patience=patience), patience=patience)


def _for_scheme(plan: Plan, scheme: Scheme) -> Plan:
    """A plan that was made without the what-ifs, with the document's put back into its scheme."""
    if not plan.farmer:
        return replace(plan, scheme=scheme, outlooks=())
    farmer = next(each for each in scheme.listed if each.name == plan.farmer)
    what_ifs = own_scheme(scheme, farmer).what_ifs
    own = replace(plan.scheme, what_ifs=what_ifs, doubts=scheme.doubts)
    return replace(plan, scheme=derived(own), outlooks=())
