"""The examples, the docstrings and the stub say what the package does."""

import doctest
import inspect
import subprocess
import sys

import multitrial as mt

MODULES = (mt, mt.polymat, mt.reedsolo)


def test_examples(root, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    pages = [root / "README.md", root / "crates/multitrial-py/README.md", *root.glob("docs/*.md")]
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE)
    for page in pages:
        # A fence would count as the last example's output.
        text = page.read_text(encoding="utf-8").replace("\n```\n", "\n\n")
        examples = "\n".join(part.split("```")[0] for part in text.split("```python")[1:])
        runner.run(doctest.DocTestParser().get_doctest(examples, {}, page.name, str(page), 0))
    assert runner.tries > 20
    assert runner.failures == 0
    for module in MODULES:
        failed, tried = doctest.testmod(module)
        assert tried > failed == 0


def test_everything_has_a_docstring():
    public = [getattr(module, name) for module in MODULES for name in module.__all__]
    for item in filter(callable, public):
        assert item.__doc__
        for name, member in vars(item).items() if inspect.isclass(item) else ():
            assert name.startswith("_") or member.__doc__, (item, name)


def test_the_stub_fits_the_module(tmp_path):
    command = [sys.executable, "-m", "mypy.stubtest", "multitrial"]
    done = subprocess.run(command, capture_output=True, text=True, cwd=tmp_path)
    assert done.returncode == 0, done.stdout
