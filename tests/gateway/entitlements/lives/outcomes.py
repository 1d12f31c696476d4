"""What the histories must reach between them, so that agreeing with the model means something."""

CHANGING_A_VIEW = {
    *("sell", "renew", "end", "grant", "revoke", "restrict", "open", "wait"),
    *("invite", "accept", "issue", "sign_in", "add_service"),
    *("move", "give_role", "disable", "enable", "remove"),
}
ENDED_BY = {
    "credential": (
        *("a move", "joining staff", "leaving staff", "another staff role", "removal", "time"),
    ),
    "session": (
        *("a move", "joining staff", "leaving staff", "another staff role", "removal", "time"),
        *("a promotion", "disabling"),
    ),
    "invitation": ("a move", "joining staff", "removal", "time", "a demotion", "disabling"),
}
NO_SEAT_TO = "invite", "invite by an order", "accept", "add", "move", "enable"
BACKFILLS = (
    *("plain", "limited", "revoked", "trial member", "trial of the product"),
    *("held by a tenant", "held by the rest of a team"),
)

OUTCOMES = {
    *CHANGING_A_VIEW,
    *(f"{kind} ended by {cause}" for kind, causes in ENDED_BY.items() for cause in causes),
    *(f"no seat to {step}" for step in NO_SEAT_TO),
    *(f"backfill: {case}" for case in BACKFILLS),
    *(f"a dry run of {step}" for step in ("sell", "renew", "end", "remove", "restrict")),
    *("a reference repeated", "a reference with other terms", "an ended order not renewed"),
    *("an order extended", "an order revived", "a trial converted", "a trial's backfill extended"),
    *("grants moved with their holder", "grants revoked on joining staff"),
    *("grants handed over", "grants gone with a leaver", "credentials kept"),
    *("credential kept by a former admin", "credential kept by a former tenant_admin"),
    *("manage lost by a promotion", "staff's disabling upheld", "a dead invitation not accepted"),
}
