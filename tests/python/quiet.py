"""A test case that collects Python's warnings."""
import warnings

from harness import Case


class Quiet(Case):
    def setUp(self):
        super().setUp()
        catcher = warnings.catch_warnings(record=True)
        self.warned = catcher.__enter__()
        self.addCleanup(catcher.__exit__, None, None, None)
        warnings.simplefilter("ignore")
        warnings.simplefilter("always", UserWarning)

    def assert_fails(self, cause, function, *arguments, **options):
        with self.assertRaises(ValueError) as caught:
            function(*arguments, **options)
        self.assertIn(cause, str(caught.exception))

    def said(self):
        """The warnings since the last call."""
        text = "\n".join(str(one.message) for one in self.warned)
        self.warned.clear()
        return text
