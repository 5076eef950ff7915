"""The protocol's message classes, as the modules `wire` and `scenario`.

They come from a folder proto/ beside this file, or else from ../../proto, as
in a checkout. If the folder holds .proto files, protoc compiles them at each
start, so that nothing has to be built. The one beside this file may instead
hold what `protoc -I CHECKOUT --python_out . CHECKOUT/proto/*.proto` makes.
"""
import pathlib
import subprocess
import sys
import tempfile

__all__ = ["scenario", "wire"]

HERE = pathlib.Path(__file__).resolve().parent
STEMS = ["proto/wire", "proto/scenario"]


def _holds(folder: pathlib.Path, ending: str) -> bool:
    return all((folder / (stem + ending)).exists() for stem in STEMS)


def _compile_into(folder: str) -> None:
    roots = [root for root in [HERE, HERE.parent.parent]
             if _holds(root, ".proto")]
    if not roots:
        sys.exit(f"{HERE} needs proto/wire.proto and proto/scenario.proto; "
                 "copy the folder proto there from pacswarm's checkout, or "
                 "from share/pacswarm of an installation")
    files = [f"{roots[0] / stem}.proto" for stem in STEMS]
    try:
        subprocess.run(["protoc", f"-I{roots[0]}", f"--python_out={folder}",
                        *files], check=True, timeout=60)
    except OSError as error:
        sys.exit(f"cannot start protoc, of protobuf-compiler: {error}")
    except subprocess.SubprocessError:
        sys.exit(f"protoc cannot compile {files[0]}; if it misses "
                 "descriptor.proto, install libprotobuf-dev")
    # Without this, any installed package named proto would come first.
    pathlib.Path(folder, "proto/__init__.py").touch()


with tempfile.TemporaryDirectory() as _folder:
    if not _holds(HERE, "_pb2.py"):
        _compile_into(_folder)
    sys.path.insert(0, _folder)
    try:
        from proto import scenario_pb2 as scenario
        from proto import wire_pb2 as wire
    except ImportError as _error:
        if not (_error.name or "").startswith("google"):
            raise
        sys.exit(f"{sys.executable} needs python3-protobuf: {_error}")
    sys.path.remove(_folder)
