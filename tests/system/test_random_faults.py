"""A few random faults in each language. `tests/bench faults` throws a thousand."""
import os
import random

import pytest

import random_faults
from stand_in_languages import MODELS

SEED = os.environ.get("DOTSNAP_SEED", "1")
EACH = 3


@pytest.mark.parametrize("model", MODELS)
def test_no_label_comes_twice_and_none_is_missing_unless_the_record_names_it(model):
    deck = random.Random(SEED).sample(random_faults.FAULTS, len(random_faults.FAULTS)) * EACH
    first = EACH * list(MODELS).index(model)
    outcomes = random_faults.run_alone(model, deck[first:first + EACH], SEED)
    assert sum(outcomes[fault] for fault in random_faults.FAULTS) == EACH
