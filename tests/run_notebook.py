"""Execute a notebook on the kernel "sagemath"; with --save, keep its outputs."""

import sys

import nbformat
from nbclient import NotebookClient

path = sys.argv[1]
notebook = nbformat.read(path, as_version=4)
NotebookClient(notebook, kernel_name="sagemath", timeout=300, record_timing=False).execute()
outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
shown = {kind for output in outputs for kind in output.get("data", {})}
if not {"image/png", "text/html"} <= shown:
    sys.exit(f"{path} should show a picture and a table, and shows only {sorted(shown)}")
if "--save" in sys.argv:
    nbformat.write(notebook, path)
print(f"{path} ran, with {len(outputs)} outputs")
