"""Learns a GENCO's markup by Q-learning. See docs/extending.md for the lines that it exchanges."""

import json
import random
import sys

ACTIONS = 11  # markups from 0 to the GENCO's strategy_parameter, or to 1
STEP = 0.3  # the weight of the newest day
DISCOUNT = 0.3  # the weight of tomorrow
CURIOUS_DAYS = 15  # after so many days, it explores on half of them


def decide(request):
    # All that it remembers is in the state, and all chance comes from the seed.
    dice = random.Random(request["seed"])
    state = request["state"] or {"q": {}}
    last_day = request["last_day"]
    situation = "sold" if last_day and sum(last_day["output_mwh"].values()) > 0 else "idle"
    values = state["q"].setdefault(situation, [None] * ACTIONS)
    tried = [a for a in range(ACTIONS) if values[a] is not None]

    if request["reward"] is not None:
        target = request["reward"] + DISCOUNT * max((values[a] for a in tried), default=0)
        row, chosen = state["q"][state["situation"]], state["action"]
        row[chosen] = target if row[chosen] is None else row[chosen] + STEP * (target - row[chosen])

    untried = [a for a in range(ACTIONS) if values[a] is None]
    if untried:
        action = dice.choice(untried)
    elif dice.random() < CURIOUS_DAYS / (CURIOUS_DAYS + request["day"]):
        action = dice.randrange(ACTIONS)
    else:
        action = values.index(max(values))

    state.update(situation=situation, action=action)
    largest = 1 if request["parameter"] is None else request["parameter"]
    return {"markup": largest * action / (ACTIONS - 1), "withholding": 0, "state": state}


for line in sys.stdin:
    print(json.dumps(decide(json.loads(line))), flush=True)
