from sumogate.advising.trials import Outcome


class Scripted:
    """Trials whose TTS come from a table, and which are ended at their limits as real ones are."""

    def __init__(self, table, first_seed):
        self._table, self._first_seed, self.made = table, first_seed, {}

    def __len__(self):
        return len(self.made)

    def run(self, limits, stage):
        for (label, seed), limit in limits.items():
            own = self._table[label][seed - self._first_seed]
            own = own if isinstance(own, Outcome) else Outcome(own)
            self.made.setdefault(
                (label, seed), Outcome(limit, "tts_limit") if own.tts > limit else own
            )

    def outcomes(self, label):
        return {seed: run for (own, seed), run in self.made.items() if own == label}
