"""What a drill prints, and whether it passed."""


class Report:
    def __init__(self):
        self.passed = self.failed = 0

    def count(self, what, number):
        print(f"        {what}: {number}", flush=True)

    def expect(self, what, found, wanted=True):
        if found == wanted:
            self.passed += 1
            print(f"  ok    {what}" + ("" if wanted is True else f": {found}"), flush=True)
        else:
            self.failed += 1
            print(f"  FAIL  {what}: {found!r}, and not {wanted!r}", flush=True)
