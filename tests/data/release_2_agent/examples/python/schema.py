"""The protocol's message classes, as the modules `wire` and `scenario`.

They are imported from a folder proto/ beside this file if there is one, as
`protoc -I CHECKOUT --python_out . CHECKOUT/proto/*.proto` makes it. Otherwise
protoc compiles ../../proto at each start, so that nothing has to be built.
"""
import pathlib
import subprocess
import sys
import tempfile

__all__ = ["scenario", "wire"]

HERE = pathlib.Path(__file__).resolve().parent


def _compile_into(folder: str) -> None:
    root = HERE.parent.parent
    files = [root / "proto/wire.proto", root / "proto/scenario.proto"]
    try:
        subprocess.run(["protoc", f"-I{root}", f"--python_out={folder}",
                        *map(str, files)], check=True, timeout=60)
    except (OSError, subprocess.SubprocessError) as error:
        sys.exit(f"cannot compile {files[0]}, which needs protobuf-compiler "
                 f"and libprotobuf-dev: {error}")
    # Without this, any installed package named proto would come first.
    pathlib.Path(folder, "proto/__init__.py").touch()


with tempfile.TemporaryDirectory() as _folder:
    if not (HERE / "proto/wire_pb2.py").exists():
        _compile_into(_folder)
    sys.path.insert(0, _folder)
    try:
        from proto import scenario_pb2 as scenario
        from proto import wire_pb2 as wire
    except ImportError as _error:
        sys.exit(f"{sys.executable} needs python3-protobuf: {_error}")
    sys.path.remove(_folder)
