"""What no clerk should read, and the app's own code for wording, run without a browser."""
import json
import os
import re
import subprocess

from product import TOP

# This shares nothing with the app's own idea of plain words, so that it can catch that out.
COMMAND_LINE = re.compile(r"""
    [\w)]=|=\w                                          # an option, set or to be set
  | ` | (?<!\S)--?[a-z]                                 # a command or a flag
  | [{}] | \[/?[a-z]+[] ] | [\^~][A-Z]{2}               # a field, a tag or a command of ZPL
  | \b[a-z]+_[a-zA-Z]+\b                                # a field's or a locale's inner name
  | (?<!\S)/(?:tmp|etc|usr|var)/ | \bU\+[0-9A-F]{4}
  | \b(?:lp|lpinfo|lpadmin|lpstat|cupsenable|fc-list|sudo|PPD|CUPS|NAME)\b
  | \b(?:gbk|cp850|macintosh|windows-125\d|shift_jis|code128|ean13|ean8|upca|upce|X\ height)\b
  | \b(?:[Ss]ymbology|[Ll]ocale|[Qq]ueue|undefined|NaN)\b
  | dotsnap\ (?:check|print|serve|templates|models|add-printer|counters)\b
  | \d[xX][\d.]+\.\d+mm                                 # inches in millimetres
""", re.X)
ENGLISH = {"in-store"}


def command_line_words(text, options=()):
    """Those outside quotation marks, where the user's own text stands."""
    ours = re.sub("“[^”]*”", "“”", text)
    return [ours[max(0, each.start() - 25):each.end() + 25]
            for each in COMMAND_LINE.finditer(ours)] + [
        name for name in set(options) - ENGLISH if "-" in name and re.search(rf"\b{name}\b", ours)]


def in_app(script, given=None):
    """What the script calls `answer`. It imports from web, and is handed `given`."""
    module = f"const given = {json.dumps(given)};\n{script}\nconsole.log(JSON.stringify(answer));"
    bundle = subprocess.check_output(
        ["esbuild", "--bundle", "--platform=node", "--tsconfig=bundle.json"], input=module.encode(),
        cwd=TOP / "web", env={**os.environ, "NODE_PATH": "/usr/share/nodejs"})
    return json.loads(subprocess.check_output(["node"], input=bundle))
