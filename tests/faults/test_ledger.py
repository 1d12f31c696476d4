"""The ledger finds each kind of broken promise, and excuses only what it must."""

import pytest

from tests.faults.ledger import Failover, Ledger


class Story:
    """One customer, who is entitled by `order` until `revoke`."""

    def __init__(self):
        self.ledger = Ledger()

    def send(self, fact=None):
        return self.ledger.begin("a request", "a", fact)

    def acknowledge(self, request, fact):
        self.ledger.answered(request, 201, "id")
        self.ledger.acknowledged(request, fact)

    def write(self, *facts):
        for fact in facts:
            self.acknowledge(self.send(fact), fact)

    def doubt(self, fact):
        self.ledger.answered(self.send(fact), 503, "id")

    def fail_over(self, *dropped):
        self.ledger.failed_over(Failover(self.ledger.now(), self.ledger.now()), set(dropped))

    def verdicts(self, request=None):
        """What the ledger says if the pull ends now, with a yes and with a no."""
        request = request or self.send()
        self.ledger.answered(request, 200, "id")
        self.ledger.served(request, ["order"], ["revoke"])
        self.ledger.denied(request, ["order"], ["revoke"])
        return self.found()

    def found(self):
        return [line.partition(":")[0] for line in self.ledger.judge()]


@pytest.fixture
def story():
    return Story()


def test_only_a_customer_between_order_and_revoke_may_pull(story):
    assert story.verdicts() == ["wrong yes"]
    story.write("order")
    assert story.verdicts() == ["wrong no"]
    story.write("revoke")
    assert story.verdicts() == ["wrong yes"]


def test_a_pull_that_overlaps_a_revoke_may_go_either_way(story):
    story.write("order")
    revoke, pull = story.send("revoke"), story.send()
    story.acknowledge(revoke, "revoke")

    assert story.verdicts(pull) == []


def test_a_later_revoke_does_not_excuse_a_no(story):
    story.write("order")
    pull = story.send()
    story.ledger.answered(pull, 404, "id")
    story.ledger.denied(pull, ["order"], ["revoke"])
    story.write("revoke")

    assert story.found() == ["wrong no"]


def test_a_doubtful_revoke_binds_once_it_is_repeated(story):
    story.write("order")
    story.doubt("revoke")
    assert story.verdicts() == []
    story.write("revoke")
    assert story.verdicts() == ["wrong yes"]


@pytest.mark.parametrize(
    ("dropped", "verdict"),
    [([], "wrong yes"), (["revoke"], "wrong no"), (["order", "revoke"], "wrong yes")],
)
def test_a_failover_undoes_exactly_what_it_dropped(story, dropped, verdict):
    story.write("order", "revoke")
    story.fail_over(*dropped)

    assert story.verdicts() == [verdict]
    assert sorted(story.ledger.dropped()) == dropped


def test_a_dropped_revoke_binds_until_the_standby_is_promoted(story):
    story.write("order", "revoke")
    fenced, pull = story.ledger.now(), story.send()
    story.ledger.answered(pull, 200, "id")
    story.ledger.served(pull, ["order"], ["revoke"])
    story.ledger.failed_over(Failover(fenced, story.ledger.now()), {"revoke"})

    assert story.found() == ["wrong yes"]


def test_a_dropped_revoke_binds_again_when_the_new_primary_takes_it(story):
    story.write("order", "revoke")
    failover = Failover(story.ledger.now(), story.ledger.now())
    story.write("revoke")
    story.ledger.failed_over(failover, {"revoke"})

    assert story.verdicts() == ["wrong yes"]


def test_a_write_or_a_pull_that_spans_a_failover_may_go_either_way(story):
    story.write("order")
    revoke, pull = story.send("revoke"), story.send()
    story.fail_over("revoke")
    story.acknowledge(revoke, "revoke")
    assert story.verdicts(pull) == story.verdicts() == []

    pull = story.send()
    story.fail_over("order")
    assert story.verdicts(pull) == []


@pytest.mark.parametrize(("dropped", "found"), [("tag:b", ["lost write"]), ("tag:a", [])])
def test_a_write_may_be_missing_only_if_it_was_dropped(story, dropped, found):
    story.write("tag:a", "tag:b")
    story.fail_over(dropped)
    pull = story.send()
    story.ledger.answered(pull, 404, "id")
    story.ledger.missed(pull, ["tag:a"])

    assert story.found() == found


@pytest.mark.parametrize(
    ("audited", "dropped", "found"),
    [("id", "", []), ("", "audit:id", []), ("other", "audit:other", ["unaudited denial"])],
)
def test_a_denial_must_be_audited(story, audited, dropped, found):
    story.verdicts()
    story.fail_over(dropped)
    story.ledger.check_audit({audited})

    assert story.found() == found


def test_other_bytes_and_a_500_are_never_right(story):
    story.ledger.answered(story.send(), 503, "id")
    story.ledger.answered(story.send(), 500, "id")
    story.ledger.received(story.send(), "sha256:a", "sha256:a")
    story.ledger.received(story.send(), "sha256:b", "sha256:a")

    assert story.found() == ["server error", "wrong bytes"]


@pytest.mark.parametrize(("absent", "found"), [("a", []), ("b", ["no answer"])])
def test_only_an_absent_replica_may_give_no_answer(story, absent, found):
    request = story.send()
    with story.ledger.absence(absent):
        story.ledger.unanswered(request)
    assert story.found() == found

    story.ledger.unanswered(story.send())
    assert story.found() == ["no answer"]


def test_a_doubtful_write_may_arrive_after_the_failover_that_dropped_it(story):
    story.doubt("order")
    story.fail_over("order")

    assert story.verdicts() == []


def test_a_write_is_dropped_once_however_often_its_fact_is(story):
    story.write("order")
    story.fail_over("order")
    pull = story.send()
    story.fail_over("order")

    assert story.verdicts(pull) == ["wrong yes"]


def test_a_fact_that_only_the_answer_names_binds_too(story):
    story.acknowledge(story.send(), "order")

    assert story.verdicts() == ["wrong no"]


def test_a_later_absence_does_not_excuse_a_missing_answer(story):
    story.ledger.unanswered(story.send())

    with story.ledger.absence("a"):
        assert story.found() == ["no answer"]
