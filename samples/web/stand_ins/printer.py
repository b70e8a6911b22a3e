"""A mechanism behind a port on loopback, as CUPS's socket backend expects a printer."""
import contextlib
import socket
import threading

from .languages import Reader
from .mechanism import Mechanism


class Printer:
    def __init__(self, mechanism: Mechanism, language: type[Reader]):
        self.mechanism, self.language = mechanism, language
        self.listener = socket.create_server(("127.0.0.1", 0))
        self.uri = f"socket://127.0.0.1:{self.listener.getsockname()[1]}/?snmp=false"
        self.connection: socket.socket | None = None
        self.power_cuts = 0
        threading.Thread(target=self.accept, daemon=True).start()

    def accept(self) -> None:
        with contextlib.suppress(OSError):
            while True:
                self.connection, _ = self.listener.accept()
                with self.connection, contextlib.suppress(ConnectionError):
                    self.serve(self.connection)

    def serve(self, connection: socket.socket) -> None:
        def reply(data: bytes) -> None:
            with contextlib.suppress(OSError):
                connection.sendall(data)

        reader, power_cuts = self.language(self.mechanism, reply), self.power_cuts
        connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        while data := connection.recv(4096):
            with self.mechanism.changed:
                self.mechanism.wait_for_room()
                if self.power_cuts != power_cuts:
                    return
                reader.feed(data)
        if self.power_cuts == power_cuts:
            reader.end()

    def cut_power(self) -> None:
        """For a moment, which loses the connection and all that is in the buffer."""
        with self.mechanism.changed, contextlib.suppress(OSError):
            self.power_cuts += 1
            self.mechanism.drop_all()
            if self.connection:
                self.connection.shutdown(socket.SHUT_RDWR)

    def close(self) -> None:
        self.listener.shutdown(socket.SHUT_RDWR)
        self.listener.close()
