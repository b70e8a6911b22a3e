"""Outside programs that only npm has. They are installed into build/ when first wanted."""
import fcntl
import functools
import json
import subprocess

from product import TOP

FOLDER = TOP / "build/judges"
PACKAGES = {"@mmote/niimbluelib": "0.0.1-alpha.45-node", "bwip-js": "4.11.4",
            "@point-of-sale/receipt-printer-encoder": "4.0.1",
            "node-thermal-printer": "4.6.1", "receiptio": "2.1.2", "receiptline": "4.0.4",
            "zebra-browser-print-wrapper": "0.1.4", "zpl-renderer-js": "3.4.0",
            "zxing-wasm": "3.1.8"}


@functools.cache
def install():
    FOLDER.mkdir(parents=True, exist_ok=True)
    with open(FOLDER / "installed", "a+") as record:
        fcntl.flock(record, fcntl.LOCK_EX)
        record.seek(0)
        if str(PACKAGES) not in record.read():
            subprocess.run(["npm", "install", "--ignore-scripts", "--no-audit", "--prefix", FOLDER,
                            *map("@".join, PACKAGES.items())], check=True)
            record.write(str(PACKAGES))


def node(function, argument):
    """Calls a JavaScript function, which may be async, with JSON in and out."""
    install()
    script = (f"Promise.resolve(({function})(JSON.parse(require('fs').readFileSync(0, 'utf8'))))"
              ".then(answer => process.stdout.write(JSON.stringify(answer), () => process.exit()))")
    return json.loads(subprocess.check_output(["node", "-e", script], cwd=FOLDER,
                                              input=json.dumps(argument).encode()))
