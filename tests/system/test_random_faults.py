"""A few random faults in each language. `tests/bench faults` throws a thousand."""
import os
import random

import random_faults
from accounts import try_each
from stand_in_languages import MODELS

SEED = os.environ.get("DOTSNAP_SEED", "1")
EACH = 3


def test_no_label_comes_twice_and_none_is_missing_unless_the_record_names_it():
    deck = random.Random(SEED).sample(random_faults.FAULTS, len(random_faults.FAULTS)) * EACH
    hands = {model: deck[EACH * nth:][:EACH] for nth, model in enumerate(MODELS)}
    try_each(lambda model: random_faults.run_alone(model, hands[model], SEED), MODELS, 5)
