"""make install."""
import subprocess

from product import BUILD, EAN, render


def test_staged_install_is_complete_and_uninstalls(tmp_path):
    def make(target):
        subprocess.run(["make", "-s", "-C", BUILD, target, f"DESTDIR={tmp_path}"], check=True,
                       capture_output=True)

    make("install")
    for name in ("usr/lib/cups/filter/dotsnap-filter", "usr/share/cups/mime/dotsnap.types",
                 "usr/share/cups/model/dotsnap/dotsnap-zpl-203.ppd"):
        assert (tmp_path / name).is_file()
    # With any other mode, cupsd would start it with no way into the group of serial ports.
    assert (tmp_path / "usr/lib/cups/backend/dotsnap-serial").stat().st_mode & 0o7777 == 0o744
    assert subprocess.check_output([tmp_path / "usr/local/bin/dotsnap", "render", "-o",
                                    f"barcode={EAN}"]) == render(barcode=EAN)
    make("uninstall")
    assert [path for path in tmp_path.rglob("*") if path.is_file()] == []
