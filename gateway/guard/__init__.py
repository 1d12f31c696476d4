"""The gate in front of every route: routes, their rules, the call and the guard."""
