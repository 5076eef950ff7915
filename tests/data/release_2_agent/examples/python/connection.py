"""Frames over TCP, inside TLS if there is a key file (docs/protocol.md)."""
import socket
import ssl
import struct
from collections.abc import Iterator

from google.protobuf.message import DecodeError
from schema import wire

MAX_FRAME_BYTES = 128 << 20
LENGTH = struct.Struct(">I")


class Failure(Exception):
    """Why this agent cannot go on."""


def load_key(file: str) -> ssl.SSLContext:
    """Presents the key file's certificate, and trusts nothing else."""
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
    context.minimum_version = ssl.TLSVersion.TLSv1_3
    context.check_hostname = False
    context.load_cert_chain(file)
    context.load_verify_locations(file)
    return context


class Connection:
    """No call blocks for longer than `timeout` seconds."""

    def __init__(self, host: str, port: int, key: ssl.SSLContext | None,
                 timeout: float | None) -> None:
        self.socket = socket.create_connection((host, port), timeout)
        self.socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self.remote_host: str = self.socket.getpeername()[0]
        self._bytes = bytearray()
        if key is not None:
            try:
                self.socket = key.wrap_socket(self.socket)
            except ssl.SSLError as error:
                raise Failure("the two ends do not have the same key file "
                              f"({error.reason})") from error

    def fileno(self) -> int:
        return self.socket.fileno()

    def send(self, frame: wire.Frame) -> None:
        body = frame.SerializeToString()
        self.socket.sendall(LENGTH.pack(len(body)) + body)

    def receive(self) -> Iterator[wire.Frame]:
        """Reads once, and gives the frames that are then whole."""
        # More than a TLS record, so that none is left where select is blind.
        received = self.socket.recv(1 << 16)
        if not received:
            raise ConnectionError("the connection was closed")
        self._bytes += received
        while len(self._bytes) >= LENGTH.size:
            end = LENGTH.size + LENGTH.unpack_from(self._bytes)[0]
            if end > LENGTH.size + MAX_FRAME_BYTES:
                raise Failure("the other end does not speak pacswarm")
            if len(self._bytes) < end:
                return
            try:
                frame = wire.Frame.FromString(
                    bytes(self._bytes[LENGTH.size:end]))
            except DecodeError as error:
                raise Failure("a frame is not a pacswarm message") from error
            del self._bytes[:end]
            yield frame
