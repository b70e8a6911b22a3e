#include "printer/models.h"

#include "base/text.h"
#include "printer/brother.h"
#include "printer/cpcl.h"
#include "printer/dymo.h"
#include "printer/epl2.h"
#include "printer/escpos.h"
#include "printer/labelmanager.h"
#include "printer/model_search.h"
#include "printer/niimbot.h"
#include "printer/phomemo.h"
#include "printer/ptouch.h"
#include "printer/star.h"
#include "printer/tspl.h"
#include "printer/zpl.h"

#define P180 DS_PITCH_180_DPI
#define P203 DS_PITCH_8_PER_MM
#define P300 DS_PITCH_300_DPI
#define P360 (2 * DS_PITCH_180_DPI)

/* A label is from 4.4 mm to 1 m long, with its margins. */
#define TZE_128 .least_rows = 3, .most_rows = 7058, .rolls = ds_tze_tapes_128
#define TZE_560 .least_rows = 6, .most_rows = 14117, .rolls = ds_tze_tapes_560

/* The traits that families share. */
enum {
    CLONE = DS_TSPL_WHOLE_MM | DS_NO_PAUSES,
    SHIPPING = CLONE | DS_DIRECT_ONLY | DS_TSPL_NO_PEELER,
    EPSON = DS_RECEIPTS | DS_CUTTER | DS_ESCPOS_NO_LABELS,
    QL = DS_CUTTER | DS_BROTHER_MODES,
    PTOUCH = DS_TAPE | DS_CUTTER,
    PTOUCH_PRO = PTOUCH | DS_PTOUCH_HALF_CUTTER | DS_PTOUCH_COUNTS_CUTS,
    FIRST_D = DS_READ_ALONG | DS_NIIMBOT_THREE_DENSITIES,
    TUNABLE = DS_ESCPOS_DARKNESS | DS_ESCPOS_SPEED,
};

/* From manuals, data sheets and other drivers' tables. None was tried on hardware. Where sources
 * disagree on a head's width, this has the narrower. A cutter may be an accessory. */
const ds_model ds_models[] = {
    {"zpl-203", "Generic", "ZPL 203 dpi", &ds_zpl, P203, 832, 118, "4x6in", DS_CUTTER},
    {"zpl-300", "Generic", "ZPL 300 dpi", &ds_zpl, P300, 1248, 118, "4x6in", DS_CUTTER},
    {"zpl-600", "Generic", "ZPL 600 dpi", &ds_zpl, DS_PITCH_600_DPI, 2456, 118, "4x6in", DS_CUTTER},
    {"tspl-203", "Generic", "TSPL 203 dpi", &ds_tspl, P203, 832, 118, "4x6in", DS_CUTTER | CLONE},
    {"tspl-300", "Generic", "TSPL 300 dpi", &ds_tspl, DS_PITCH_12_PER_MM, 1248, 118, "4x6in",
     DS_CUTTER | CLONE},
    {"epl2-203", "Generic", "EPL2 203 dpi", &ds_epl2, P203, 832, 118, "4x6in", DS_CUTTER},
    {"escpos-58", "Generic", "ESC/POS 58 mm", &ds_escpos, P203, 384, 58, "58mm", DS_RECEIPTS},
    {"escpos-80", "Generic", "ESC/POS 80 mm", &ds_escpos, P203, 576, 80, "80mm",
     DS_RECEIPTS | DS_CUTTER},
    {"zebra-gk420d", "Zebra", "GK420d", &ds_zpl, P203, 832, 118, "4x6in", DS_DIRECT_ONLY,
     "MFG:Zebra Technologies;MDL:ZTC GK420d;"},
    {"zebra-gk420d-epl", "Zebra", "GK420d EPL", &ds_epl2, P203, 832, 118, "4x6in", DS_DIRECT_ONLY,
     "MFG:Zebra Technologies;MDL:ZTC GK420d (EPL);"},
    {"zebra-gk420t", "Zebra", "GK420t", &ds_zpl, P203, 832, 118, "4x6in", 0,
     "MFG:Zebra Technologies;MDL:ZTC GK420t;"},
    {"zebra-gk420t-epl", "Zebra", "GK420t EPL", &ds_epl2, P203, 832, 118, "4x6in", 0,
     "MFG:Zebra Technologies;MDL:ZTC GK420t (EPL);"},
    {"zebra-gx420d", "Zebra", "GX420d", &ds_zpl, P203, 832, 118, "4x6in",
     DS_CUTTER | DS_DIRECT_ONLY, "MFG:Zebra Technologies;MDL:ZTC GX420d;"},
    {"zebra-gx420d-epl", "Zebra", "GX420d EPL", &ds_epl2, P203, 832, 118, "4x6in",
     DS_CUTTER | DS_DIRECT_ONLY, "MFG:Zebra Technologies;MDL:ZTC GX420d (EPL);"},
    {"zebra-gx420t", "Zebra", "GX420t", &ds_zpl, P203, 832, 118, "4x6in", DS_CUTTER,
     "MFG:Zebra Technologies;MDL:ZTC GX420t;"},
    {"zebra-gx420t-epl", "Zebra", "GX420t EPL", &ds_epl2, P203, 832, 118, "4x6in", DS_CUTTER,
     "MFG:Zebra Technologies;MDL:ZTC GX420t (EPL);"},
    {"zebra-gc420d", "Zebra", "GC420d", &ds_zpl, P203, 832, 118, "4x6in", DS_DIRECT_ONLY,
     "MFG:Zebra Technologies;MDL:ZTC GC420d;"},
    {"zebra-gc420d-epl", "Zebra", "GC420d EPL", &ds_epl2, P203, 832, 118, "4x6in", DS_DIRECT_ONLY,
     "MFG:Zebra Technologies;MDL:ZTC GC420d (EPL);"},
    {"zebra-gc420t", "Zebra", "GC420t", &ds_zpl, P203, 832, 118, "4x6in", 0,
     "MFG:Zebra Technologies;MDL:ZTC GC420t;"},
    {"zebra-gc420t-epl", "Zebra", "GC420t EPL", &ds_epl2, P203, 832, 118, "4x6in", 0,
     "MFG:Zebra Technologies;MDL:ZTC GC420t (EPL);"},
    {"zebra-gx430t", "Zebra", "GX430t", &ds_zpl, P300, 1280, 118, "4x6in", DS_CUTTER,
     "MFG:Zebra Technologies;MDL:ZTC GX430t;"},
    {"zebra-zp450", "Zebra", "ZP450", &ds_zpl, P203, 832, 118, "4x6in", DS_DIRECT_ONLY,
     "MFG:Zebra Technologies;MDL:ZTC ZP 450-200dpi;"},
    {"zebra-zd220", "Zebra", "ZD220", &ds_zpl, P203, 832, 118, "4x6in", 0,
     "MFG:Zebra Technologies;MDL:ZTC ZD220-203dpi ZPL;"},
    {"zebra-zd230", "Zebra", "ZD230", &ds_zpl, P203, 832, 118, "4x6in", DS_CUTTER,
     "MFG:Zebra Technologies;MDL:ZTC ZD230-203dpi ZPL;"},
    {"zebra-zd410-203", "Zebra", "ZD410 203 dpi", &ds_zpl, P203, 448, 60, "2x1in",
     DS_CUTTER | DS_DIRECT_ONLY, "MFG:Zebra Technologies;MDL:ZTC ZD410-203dpi ZPL;"},
    {"zebra-zd420-203", "Zebra", "ZD420 203 dpi", &ds_zpl, P203, 832, 118, "4x6in", DS_CUTTER,
     "MFG:Zebra Technologies;MDL:ZTC ZD420-203dpi ZPL;"},
    {"zebra-zd420-300", "Zebra", "ZD420 300 dpi", &ds_zpl, P300, 1280, 118, "4x6in", DS_CUTTER,
     "MFG:Zebra Technologies;MDL:ZTC ZD420-300dpi ZPL;"},
    {"zebra-zd421-203", "Zebra", "ZD421 203 dpi", &ds_zpl, P203, 832, 118, "4x6in", DS_CUTTER,
     "MFG:Zebra Technologies;MDL:ZTC ZD421-203dpi ZPL;"},
    {"zebra-zd421-300", "Zebra", "ZD421 300 dpi", &ds_zpl, P300, 1280, 118, "4x6in", DS_CUTTER,
     "MFG:Zebra Technologies;MDL:ZTC ZD421-300dpi ZPL;"},
    {"zebra-zd611-203", "Zebra", "ZD611 203 dpi", &ds_zpl, P203, 448, 60, "2x1in", DS_CUTTER,
     "MFG:Zebra Technologies;MDL:ZTC ZD611-203dpi ZPL;"},
    {"zebra-zd611-300", "Zebra", "ZD611 300 dpi", &ds_zpl, P300, 640, 60, "2x1in", DS_CUTTER,
     "MFG:Zebra Technologies;MDL:ZTC ZD611-300dpi ZPL;"},
    {"zebra-zd620-203", "Zebra", "ZD620 203 dpi", &ds_zpl, P203, 832, 118, "4x6in", DS_CUTTER,
     "MFG:Zebra Technologies;MDL:ZTC ZD620-203dpi ZPL;"},
    {"zebra-zd620-300", "Zebra", "ZD620 300 dpi", &ds_zpl, P300, 1280, 118, "4x6in", DS_CUTTER,
     "MFG:Zebra Technologies;MDL:ZTC ZD620-300dpi ZPL;"},
    {"zebra-zd621-203", "Zebra", "ZD621 203 dpi", &ds_zpl, P203, 832, 118, "4x6in", DS_CUTTER,
     "MFG:Zebra Technologies;MDL:ZTC ZD621-203dpi ZPL;"},
    {"zebra-zd621-300", "Zebra", "ZD621 300 dpi", &ds_zpl, P300, 1280, 118, "4x6in", DS_CUTTER,
     "MFG:Zebra Technologies;MDL:ZTC ZD621-300dpi ZPL;"},
    {"zebra-zt230-203", "Zebra", "ZT230 203 dpi", &ds_zpl, P203, 832, 118, "4x6in", DS_CUTTER,
     "MFG:Zebra Technologies;MDL:ZTC ZT230-203dpi ZPL;"},
    {"zebra-zt230-300", "Zebra", "ZT230 300 dpi", &ds_zpl, P300, 1248, 118, "4x6in", DS_CUTTER,
     "MFG:Zebra Technologies;MDL:ZTC ZT230-300dpi ZPL;"},
    {"zebra-zt411-203", "Zebra", "ZT411 203 dpi", &ds_zpl, P203, 832, 118, "4x6in", DS_CUTTER,
     "MFG:Zebra Technologies;MDL:ZTC ZT411-203dpi ZPL;"},
    {"zebra-zt411-300", "Zebra", "ZT411 300 dpi", &ds_zpl, P300, 1248, 118, "4x6in", DS_CUTTER,
     "MFG:Zebra Technologies;MDL:ZTC ZT411-300dpi ZPL;"},
    {"zebra-tlp2824-plus", "Zebra", "TLP2824 Plus", &ds_zpl, P203, 448, 60, "2x1in", DS_CUTTER,
     "MFG:Zebra Technologies;MDL:ZTC TLP 2824 Plus;"},
    {"zebra-lp2844", "Zebra", "LP2844", &ds_epl2, P203, 832, 118, "4x6in",
     DS_CUTTER | DS_DIRECT_ONLY, "MFG:Zebra;MDL:LP2844;"},
    {"zebra-tlp2844", "Zebra", "TLP2844", &ds_epl2, P203, 832, 118, "4x6in", DS_CUTTER},
    {"zebra-lp2844-z", "Zebra", "LP2844-Z", &ds_zpl, P203, 832, 118, "4x6in",
     DS_CUTTER | DS_DIRECT_ONLY},
    {"zebra-lp2824", "Zebra", "LP2824", &ds_epl2, P203, 448, 60, "2x1in",
     DS_CUTTER | DS_DIRECT_ONLY},
    {"zebra-tlp2824", "Zebra", "TLP2824", &ds_epl2, P203, 448, 60, "2x1in", DS_CUTTER},
    {"zebra-tlp3842", "Zebra", "TLP3842", &ds_epl2, P300, 1248, 118, "4x6in", DS_CUTTER},
    {"arkscan-2054a", "Arkscan", "2054A", &ds_zpl, P203, 864, 118, "4x6in", DS_DIRECT_ONLY,
     "MFG:4BARCODE;MDL:4B-2054A;"},
    {"hp-ke103", "HP", "KE103", &ds_zpl, P300, 1248, 118, "4x6in", DS_DIRECT_ONLY,
     "MFG:HP;MDL:KE103;"},
    {"tsc-te200", "TSC", "TE200", &ds_tspl, P203, 864, 118, "4x6in", DS_TSPL_NO_DRAWER,
     "MFG:TSC;MDL:TE200;"},
    {"tsc-da210", "TSC", "DA210", &ds_tspl, P203, 864, 118, "4x6in",
     DS_DIRECT_ONLY | DS_TSPL_NO_DRAWER},
    {"tsc-ttp-244-pro", "TSC", "TTP-244 Pro", &ds_tspl, P203, 864, 118, "4x6in", DS_TSPL_NO_DRAWER,
     "MFG:TSC;MDL:TTP-244 Pro;"},
    {"tsc-te210", "TSC", "TE210", &ds_tspl, P203, 864, 118, "4x6in", DS_CUTTER | DS_TSPL_NO_DRAWER},
    {"tsc-da220", "TSC", "DA220", &ds_tspl, P203, 864, 118, "4x6in",
     DS_CUTTER | DS_DIRECT_ONLY | DS_TSPL_NO_DRAWER},
    {"tsc-tdp-244", "TSC", "TDP-244", &ds_tspl, P203, 864, 118, "4x6in",
     DS_CUTTER | DS_DIRECT_ONLY | DS_TSPL_NO_DRAWER},
    {"tsc-tdp-247", "TSC", "TDP-247", &ds_tspl, P203, 864, 118, "4x6in",
     DS_CUTTER | DS_DIRECT_ONLY | DS_TSPL_NO_DRAWER},
    {"tsc-tx200", "TSC", "TX200", &ds_tspl, P203, 864, 118, "4x6in", DS_CUTTER | DS_TSPL_NO_DRAWER},
    {"tsc-te300", "TSC", "TE300", &ds_tspl, P300, 1248, 118, "4x6in", DS_TSPL_NO_DRAWER},
    {"tsc-te310", "TSC", "TE310", &ds_tspl, P300, 1248, 118, "4x6in",
     DS_CUTTER | DS_TSPL_NO_DRAWER},
    {"tsc-tx300", "TSC", "TX300", &ds_tspl, P300, 1248, 118, "4x6in",
     DS_CUTTER | DS_TSPL_NO_DRAWER},
    {"tsc-tdp-225", "TSC", "TDP-225", &ds_tspl, P203, 416, 60, "2x1in",
     DS_CUTTER | DS_DIRECT_ONLY | DS_TSPL_NO_DRAWER},
    {"xprinter-xp-420b", "Xprinter", "XP-420B", &ds_tspl, P203, 864, 118, "4x6in",
     DS_CUTTER | CLONE | DS_DIRECT_ONLY, "MFG:Xprinter;MDL:XP-420B;"},
    {"xprinter-xp-460b", "Xprinter", "XP-460B", &ds_tspl, P203, 864, 118, "4x6in",
     CLONE | DS_DIRECT_ONLY},
    {"xprinter-xp-470b", "Xprinter", "XP-470B", &ds_tspl, P203, 864, 118, "4x6in",
     CLONE | DS_DIRECT_ONLY},
    {"xprinter-xp-365b", "Xprinter", "XP-365B", &ds_tspl, P203, 608, 82, "2x1in",
     CLONE | DS_DIRECT_ONLY},
    {"rollo-x1038", "Rollo", "X1038", &ds_tspl, P203, 832, 118, "4x6in", SHIPPING,
     "MFG:Printer;CMD:XPP,XL;MDL:Thermal Printer;"},
    {"munbyn-itpp941", "Munbyn", "ITPP941", &ds_tspl, P203, 864, 118, "4x6in", SHIPPING},
    {"munbyn-rw403b", "Munbyn", "RW403B", &ds_tspl, P203, 832, 118, "4x6in",
     SHIPPING | DS_TSPL_NO_SET | DS_NEVER_ASKED},
    {"beeprt-by-426", "Beeprt", "BY-426", &ds_tspl, P203, 832, 118, "4x6in", SHIPPING},
    {"jadens-jd-168", "Jadens", "JD-168", &ds_tspl, P203, 832, 118, "4x6in", SHIPPING},
    {"jadens-jd-268bt", "Jadens", "JD-268BT", &ds_tspl, P203, 832, 118, "4x6in", SHIPPING},
    {"idprt-sp410", "iDPRT", "SP410", &ds_tspl, P203, 864, 118, "4x6in", SHIPPING},
    {"idprt-sp420", "iDPRT", "SP420", &ds_tspl, P203, 864, 118, "4x6in", SHIPPING},
    {"hprt-n41", "HPRT", "N41", &ds_tspl, P203, 864, 118, "4x6in", SHIPPING},
    {"phomemo-pm-241-bt", "Phomemo", "PM-241-BT", &ds_tspl, P203, 832, 118, "4x6in",
     SHIPPING | DS_NEVER_ASKED, "MFG: ;CMD:XPP,XL;MDL:PM-241-BT;"},
    {"marklife-x4", "Marklife", "X4", &ds_tspl, P203, 832, 118, "4x6in", SHIPPING,
     "MFG:Marklife;CMD:XPP,XL;MDL:X4;"},
    {"vevor-y428bt", "Vevor", "Y428BT", &ds_tspl, P300, 1248, 118, "4x6in", SHIPPING,
     "MFG:Vevor;MDL:Y428BT;"},
    {"epson-tm-t20ii", "Epson", "TM-T20II", &ds_escpos, P203, 576, 80, "80mm", EPSON | TUNABLE,
     "MFG:EPSON;MDL:TM-T20II;", 420},
    {"epson-tm-t20iii", "Epson", "TM-T20III", &ds_escpos, P203, 576, 80, "80mm", EPSON | TUNABLE,
     "MFG:EPSON;MDL:TM-T20III;", 420},
    {"epson-tm-t88iii", "Epson", "TM-T88III", &ds_escpos, P180, 512, 80, "80mm", EPSON,
     "MFG:EPSON;MDL:TM-T88III;", 360},
    {"epson-tm-t88iv", "Epson", "TM-T88IV", &ds_escpos, P180, 512, 80, "80mm",
     EPSON | DS_ESCPOS_SPEED, "MFG:EPSON;MDL:TM-T88IV;", 360},
    {"epson-tm-t88v", "Epson", "TM-T88V", &ds_escpos, P180, 512, 80, "80mm", EPSON | TUNABLE,
     "MFG:EPSON;MDL:TM-T88V;", 360},
    {"epson-tm-t88vi", "Epson", "TM-T88VI", &ds_escpos, P180, 512, 80, "80mm", EPSON | TUNABLE,
     "MFG:EPSON;MDL:TM-T88VI;", 360},
    {"epson-tm-t88vii", "Epson", "TM-T88VII", &ds_escpos, P180, 512, 80, "80mm", EPSON | TUNABLE,
     "MFG:EPSON;MDL:TM-T88VII;", 360},
    {"epson-tm-t70", "Epson", "TM-T70", &ds_escpos, P180, 512, 80, "80mm", EPSON | TUNABLE,
     "MFG:EPSON;MDL:TM-T70;"},
    {"epson-tm-t70ii", "Epson", "TM-T70II", &ds_escpos, P180, 512, 80, "80mm", EPSON | TUNABLE,
     "MFG:EPSON;MDL:TM-T70II;"},
    {"epson-tm-m30", "Epson", "TM-m30", &ds_escpos, P203, 576, 80, "80mm", EPSON | TUNABLE,
     "MFG:EPSON;MDL:TM-m30;", 420},
    {"epson-tm-m30ii", "Epson", "TM-m30II", &ds_escpos, P203, 576, 80, "80mm", EPSON | TUNABLE,
     "MFG:EPSON;MDL:TM-m30II;", 420},
    {"epson-tm-m30iii", "Epson", "TM-m30III", &ds_escpos, P203, 576, 80, "80mm", EPSON | TUNABLE,
     "MFG:EPSON;MDL:TM-m30III;", 420},
    {"epson-tm-l90", "Epson", "TM-L90", &ds_escpos, P203, 576, 80, "80mm",
     DS_RECEIPTS | DS_CUTTER | TUNABLE | DS_ESCPOS_LABELS, "MFG:EPSON;MDL:TM-L90;"},
    {"bixolon-srp-350iii", "Bixolon", "SRP-350III", &ds_escpos, P180, 512, 80, "80mm",
     DS_RECEIPTS | DS_CUTTER, "MFG:BIXOLON;MDL:SRP-350III;"},
    {"bixolon-srp-s300", "Bixolon", "SRP-S300", &ds_escpos, P203, 576, 80, "80mm",
     DS_RECEIPTS | DS_CUTTER},
    {"citizen-ct-s651", "Citizen", "CT-S651", &ds_escpos, P203, 576, 80, "80mm",
     DS_RECEIPTS | DS_CUTTER},
    {"citizen-ct-s310ii", "Citizen", "CT-S310II", &ds_escpos, P203, 576, 80, "80mm",
     DS_RECEIPTS | DS_CUTTER},
    {"seiko-rp-f10", "Seiko", "RP-F10", &ds_escpos, P203, 576, 80, "80mm", DS_RECEIPTS | DS_CUTTER,
     NULL, 432},
    {"munbyn-itpp047", "Munbyn", "ITPP047", &ds_escpos, P203, 512, 80, "80mm",
     DS_RECEIPTS | DS_CUTTER},
    {"zjiang-zj-58", "Zjiang", "ZJ-58", &ds_escpos, P203, 384, 58, "58mm", DS_RECEIPTS},
    {"zjiang-pos-5890", "Zjiang", "POS-5890", &ds_escpos, P203, 384, 58, "58mm", DS_RECEIPTS},
    {"xprinter-xp-58", "Xprinter", "XP-58", &ds_escpos, P203, 384, 58, "58mm", DS_RECEIPTS},
    {"netum-nt-5890k", "Netum", "NT-5890K", &ds_escpos, P203, 384, 58, "58mm", DS_RECEIPTS},
    {"zjiang-zj-80", "Zjiang", "ZJ-80", &ds_escpos, P203, 576, 80, "80mm", DS_RECEIPTS | DS_CUTTER},
    {"netum-nt-80-v-ul", "Netum", "NT-80-V-UL", &ds_escpos, P203, 576, 80, "80mm",
     DS_RECEIPTS | DS_CUTTER},
    {"brother-ql-500", "Brother", "QL-500", &ds_brother, P300, 720, 62, "DK-11201", 0,
     "MFG:Brother;MDL:QL-500;", .least_rows = 295, .most_rows = 11811},
    {"brother-ql-550", "Brother", "QL-550", &ds_brother, P300, 720, 62, "DK-11201", DS_CUTTER,
     "MFG:Brother;MDL:QL-550;", .least_rows = 295, .most_rows = 11811},
    {"brother-ql-560", "Brother", "QL-560", &ds_brother, P300, 720, 62, "DK-11201", DS_CUTTER,
     "MFG:Brother;MDL:QL-560;", .least_rows = 295, .most_rows = 11811},
    {"brother-ql-570", "Brother", "QL-570", &ds_brother, P300, 720, 62, "DK-11201", DS_CUTTER,
     "MFG:Brother;MDL:QL-570;", .least_rows = 150, .most_rows = 11811},
    {"brother-ql-580n", "Brother", "QL-580N", &ds_brother, P300, 720, 62, "DK-11201", QL,
     "MFG:Brother;MDL:QL-580N;", .least_rows = 150, .most_rows = 11811},
    {"brother-ql-600", "Brother", "QL-600", &ds_brother, P300, 720, 62, "DK-11201", QL,
     "MFG:Brother;MDL:QL-600;", .least_rows = 150, .most_rows = 11811},
    {"brother-ql-650td", "Brother", "QL-650TD", &ds_brother, P300, 720, 62, "DK-11201", QL,
     "MFG:Brother;MDL:QL-650TD;", .least_rows = 295, .most_rows = 11811},
    {"brother-ql-700", "Brother", "QL-700", &ds_brother, P300, 720, 62, "DK-11201", DS_CUTTER,
     "MFG:Brother;MDL:QL-700;", .least_rows = 150, .most_rows = 11811},
    {"brother-ql-710w", "Brother", "QL-710W", &ds_brother, P300, 720, 62, "DK-11201", QL,
     "MFG:Brother;MDL:QL-710W;", .least_rows = 150, .most_rows = 11811},
    {"brother-ql-720nw", "Brother", "QL-720NW", &ds_brother, P300, 720, 62, "DK-11201", QL,
     "MFG:Brother;MDL:QL-720NW;", .least_rows = 150, .most_rows = 11811},
    {"brother-ql-800", "Brother", "QL-800", &ds_brother, P300, 720, 62, "DK-11201",
     QL | DS_BROTHER_RED, "MFG:Brother;MDL:QL-800;", .least_rows = 150, .most_rows = 11811},
    {"brother-ql-810w", "Brother", "QL-810W", &ds_brother, P300, 720, 62, "DK-11201",
     QL | DS_BROTHER_RED, "MFG:Brother;MDL:QL-810W;", .least_rows = 150, .most_rows = 11811},
    {"brother-ql-820nwb", "Brother", "QL-820NWB", &ds_brother, P300, 720, 62, "DK-11201",
     QL | DS_BROTHER_RED, "MFG:Brother;MDL:QL-820NWB;", .least_rows = 150, .most_rows = 11811},
    {"brother-ql-1050", "Brother", "QL-1050", &ds_brother, P300, 1296, 102, "DK-11241", QL,
     "MFG:Brother;MDL:QL-1050;", .least_rows = 295},
    {"brother-ql-1060n", "Brother", "QL-1060N", &ds_brother, P300, 1296, 102, "DK-11241", QL,
     "MFG:Brother;MDL:QL-1060N;", .least_rows = 295},
    {"brother-ql-1100", "Brother", "QL-1100", &ds_brother, P300, 1296, 103, "DK-11241", QL,
     "MFG:Brother;MDL:QL-1100;", .least_rows = 301},
    {"brother-ql-1110nwb", "Brother", "QL-1110NWB", &ds_brother, P300, 1296, 103, "DK-11241", QL,
     "MFG:Brother;MDL:QL-1110NWB;", .least_rows = 301},
    {"brother-ql-1115nwb", "Brother", "QL-1115NWB", &ds_brother, P300, 1296, 102, "DK-11241", QL,
     "MFG:Brother;MDL:QL-1115NWB;", .least_rows = 301},
    {"brother-pt-p700", "Brother", "PT-P700", &ds_ptouch, P180, 128, 24, "12mm", PTOUCH,
     "MFG:Brother;MDL:PT-P700;", TZE_128},
    {"brother-pt-p710bt", "Brother", "PT-P710BT", &ds_ptouch, P180, 128, 24, "12mm", PTOUCH,
     "MFG:Brother;MDL:PT-P710BT;", TZE_128},
    {"brother-pt-p750w", "Brother", "PT-P750W", &ds_ptouch, P180, 128, 24, "12mm",
     PTOUCH_PRO | DS_ONLY_HEARD, "MFG:Brother;MDL:PT-P750W;", TZE_128},
    {"brother-pt-e550w", "Brother", "PT-E550W", &ds_ptouch, P180, 128, 24, "12mm",
     PTOUCH_PRO | DS_ONLY_HEARD, "MFG:Brother;MDL:PT-E550W;", TZE_128},
    {"brother-pt-p900", "Brother", "PT-P900", &ds_ptouch, P360, 560, 36, "12mm", PTOUCH_PRO,
     "MFG:Brother;MDL:PT-P900;", TZE_560},
    {"brother-pt-p900w", "Brother", "PT-P900W", &ds_ptouch, P360, 560, 36, "12mm", PTOUCH_PRO,
     "MFG:Brother;MDL:PT-P900W;", TZE_560},
    {"brother-pt-p910bt", "Brother", "PT-P910BT", &ds_ptouch, P360, 560, 36, "12mm", PTOUCH_PRO,
     "MFG:Brother;MDL:PT-P910BT;", TZE_560},
    {"brother-pt-p950nw", "Brother", "PT-P950NW", &ds_ptouch, P360, 560, 36, "12mm", PTOUCH_PRO,
     "MFG:Brother;MDL:PT-P950NW;", TZE_560},
    {"dymo-labelmanager-pnp", "DYMO", "LabelManager PnP", &ds_labelmanager, P180, 64, 12, "12mm",
     DS_TAPE, "MFG:DYMO;MDL:LabelManager PnP;", .rolls = ds_d1_tapes, .cutter_rows = 58},
    {"dymo-labelmanager-280", "DYMO", "LabelManager 280", &ds_labelmanager, P180, 64, 12, "12mm",
     DS_TAPE, "MFG:DYMO;MDL:LabelManager 280;", .rolls = ds_d1_tapes, .cutter_rows = 58},
    {"dymo-labelmanager-420p", "DYMO", "LabelManager 420P", &ds_labelmanager, P180, 128, 19, "12mm",
     DS_TAPE, "MFG:DYMO;MDL:LabelManager 420P;", .rolls = ds_d1_tapes, .cutter_rows = 58},
    {"dymo-labelmanager-450", "DYMO", "LabelManager 450", &ds_labelmanager, P180, 128, 24, "12mm",
     DS_TAPE | DS_CUTTER, "MFG:DYMO;MDL:LabelManager 450;", .least_rows = 133, .rolls = ds_d1_tapes,
     .cutter_rows = 55},
    {"dymo-labelmanager-400", "DYMO", "LabelManager 400", &ds_labelmanager, P180, 96, 24, "12mm",
     DS_TAPE | DS_CUTTER | DS_ROLL_UNTOLD, "MFG:DYMO;MDL:LabelManager 400;", .least_rows = 133,
     .rolls = ds_d1_tapes_96, .cutter_rows = 55},
    {"dymo-labelmanager-pc", "DYMO", "LabelManager PC", &ds_labelmanager, P180, 96, 24, "12mm",
     DS_TAPE | DS_ROLL_UNTOLD, "MFG:DYMO;MDL:LabelManager PC;", .rolls = ds_d1_tapes_96,
     .cutter_rows = 55},
    {"dymo-labelpoint-350", "DYMO", "LabelPoint 350", &ds_labelmanager, P180, 96, 19, "12mm",
     DS_TAPE | DS_ROLL_UNTOLD, "MFG:DYMO;MDL:LabelPoint 350;", .rolls = ds_d1_tapes_96,
     .cutter_rows = 55},
    {"dymo-labelwriter-450-duo-tape", "DYMO", "LabelWriter 450 DUO Tape", &ds_labelmanager, P180,
     128, 24, "12mm", DS_TAPE | DS_CUTTER | DS_ROLL_UNTOLD,
     "MFG:DYMO;MDL:LabelWriter 450 DUO Tape;", .least_rows = 133, .rolls = ds_d1_tapes,
     .cutter_rows = 61},
    {"dymo-labelwriter-400", "DYMO", "LabelWriter 400", &ds_dymo, P300, 672, 62, "99012", 0,
     "MFG:DYMO;MDL:LabelWriter 400;"},
    {"dymo-labelwriter-400-turbo", "DYMO", "LabelWriter 400 Turbo", &ds_dymo, P300, 672, 62,
     "99012", 0, "MFG:DYMO;MDL:LabelWriter 400 Turbo;"},
    {"dymo-labelwriter-450", "DYMO", "LabelWriter 450", &ds_dymo, P300, 672, 62, "99012", 0,
     "MFG:DYMO;MDL:LabelWriter 450;"},
    {"dymo-labelwriter-450-turbo", "DYMO", "LabelWriter 450 Turbo", &ds_dymo, P300, 672, 62,
     "99012", 0, "MFG:DYMO;MDL:LabelWriter 450 Turbo;"},
    {"dymo-labelwriter-450-twin-turbo", "DYMO", "LabelWriter 450 Twin Turbo", &ds_dymo, P300, 672,
     62, "99012", 0, "MFG:DYMO;MDL:LabelWriter 450 Twin Turbo;"},
    {"dymo-labelwriter-450-duo", "DYMO", "LabelWriter 450 DUO", &ds_dymo, P300, 672, 62, "99012", 0,
     "MFG:DYMO;MDL:LabelWriter 450 DUO Label;"},
    {"dymo-labelwriter-4xl", "DYMO", "LabelWriter 4XL", &ds_dymo, P300, 1248, 108, "1744907", 0,
     "MFG:DYMO;MDL:LabelWriter 4XL;"},
    {"dymo-labelwriter-550", "DYMO", "LabelWriter 550", &ds_dymo550, P300, 672, 62, "99012", 0,
     "MFG:DYMO;MDL:LabelWriter 550;"},
    {"dymo-labelwriter-550-turbo", "DYMO", "LabelWriter 550 Turbo", &ds_dymo550, P300, 672, 62,
     "99012", 0, "MFG:DYMO;MDL:LabelWriter 550 Turbo;"},
    {"dymo-labelwriter-5xl", "DYMO", "LabelWriter 5XL", &ds_dymo550, P300, 1248, 108, "1744907", 0,
     "MFG:DYMO;MDL:LabelWriter 5XL;"},
    {"star-tsp100", "Star", "TSP100", &ds_star, P203, 576, 80, "80mm", DS_RECEIPTS | DS_CUTTER,
     "MFG:Star;MDL:TSP143 (STR_T-001);"},
    {"star-tsp650", "Star", "TSP650", &ds_star, P203, 576, 80, "80mm", DS_RECEIPTS | DS_CUTTER},
    {"star-tsp700", "Star", "TSP700", &ds_star, P203, 576, 80, "80mm", DS_RECEIPTS | DS_CUTTER},
    {"star-tsp800", "Star", "TSP800", &ds_star, P203, 832, 112, "112mm", DS_RECEIPTS | DS_CUTTER},
    {"star-fvp10", "Star", "FVP10", &ds_star, P203, 576, 80, "80mm", DS_RECEIPTS | DS_CUTTER},
    {"star-tsp100iv", "Star", "TSP100IV", &ds_starprnt, P203, 576, 80, "80mm",
     DS_RECEIPTS | DS_CUTTER, "MFG:Star;MDL:TSP143IV (STR-001);"},
    {"star-mc-print2", "Star", "mC-Print2", &ds_starprnt, P203, 384, 58, "58mm",
     DS_RECEIPTS | DS_CUTTER},
    {"star-mc-print3", "Star", "mC-Print3", &ds_starprnt, P203, 576, 80, "80mm",
     DS_RECEIPTS | DS_CUTTER},
    {"star-mpop", "Star", "mPOP", &ds_starprnt, P203, 384, 58, "58mm", DS_RECEIPTS | DS_CUTTER},
    {"starprnt-58", "Generic", "StarPRNT 58 mm", &ds_starprnt, P203, 384, 58, "58mm", DS_RECEIPTS},
    {"starprnt-80", "Generic", "StarPRNT 80 mm", &ds_starprnt, P203, 576, 80, "80mm",
     DS_RECEIPTS | DS_CUTTER},
    {"cpcl-203", "Generic", "CPCL 203 dpi", &ds_cpcl, P203, 832, 112, "4x6in", 0},
    {"zebra-qln220", "Zebra", "QLn220 CPCL", &ds_cpcl, P203, 384, 55, "2x1in", 0},
    {"zebra-qln320", "Zebra", "QLn320 CPCL", &ds_cpcl, P203, 576, 80, "3x2in", 0},
    {"zebra-qln420", "Zebra", "QLn420 CPCL", &ds_cpcl, P203, 832, 112, "4x6in", 0},
    {"hprt-hm-a300e", "HPRT", "HM-A300E", &ds_cpcl, P203, 576, 80, "3x2in", 0,
     "MFG:HPRT;MDL:HM-A300E;"},
    {"niimbot-b1", "Niimbot", "B1", &ds_niimbot, P203, 384, 50, "50x30mm", DS_NIIMBOT_B1},
    {"niimbot-b1-pro", "Niimbot", "B1 Pro", &ds_niimbot, P300, 567, 50, "50x30mm", DS_NIIMBOT_V4},
    {"niimbot-b21", "Niimbot", "B21", &ds_niimbot, P203, 384, 50, "50x30mm", DS_NIIMBOT_B21},
    {"niimbot-b21-c2b", "Niimbot", "B21 C2B", &ds_niimbot, P203, 384, 50, "50x30mm", DS_NIIMBOT_B1},
    {"niimbot-b21s", "Niimbot", "B21S", &ds_niimbot, P203, 384, 50, "50x30mm", DS_NIIMBOT_D110},
    {"niimbot-b21-pro", "Niimbot", "B21 Pro", &ds_niimbot, P300, 576, 50, "50x30mm", DS_NIIMBOT_V4},
    {"niimbot-d11", "Niimbot", "D11", &ds_niimbot, P203, 96, 15, "12x40mm",
     FIRST_D | DS_NIIMBOT_D110},
    {"niimbot-d11s", "Niimbot", "D11S", &ds_niimbot, P203, 96, 15, "12x40mm",
     FIRST_D | DS_NIIMBOT_D11S},
    {"niimbot-d11-h", "Niimbot", "D11 H", &ds_niimbot, P300, 142, 15, "12x40mm",
     DS_READ_ALONG | DS_NIIMBOT_V4},
    {"niimbot-d110", "Niimbot", "D110", &ds_niimbot, P203, 96, 15, "12x40mm",
     FIRST_D | DS_NIIMBOT_D110},
    {"niimbot-d110-m", "Niimbot", "D110 M", &ds_niimbot, P203, 96, 15, "12x40mm",
     DS_READ_ALONG | DS_NIIMBOT_B1},
    {"niimbot-d110-m-v4", "Niimbot", "D110 M V4", &ds_niimbot, P203, 96, 15, "12x40mm",
     DS_READ_ALONG | DS_NIIMBOT_V4},
    {"phomemo-m02", "Phomemo", "M02", &ds_phomemo, P203, 384, 53, "53mm", DS_RECEIPTS},
    {"phomemo-m110", "Phomemo", "M110", &ds_phomemo, P203, 384, 50, "40x30mm", 0},
    {"phomemo-m120", "Phomemo", "M120", &ds_phomemo, P203, 384, 50, "40x30mm", 0},
    {"phomemo-m220", "Phomemo", "M220", &ds_phomemo, P203, 576, 75, "40x30mm", 0},
};

const int ds_model_count = DS_COUNT(ds_models);

/* The one model that has those words on its case, as in "QL-800" or "DYMO LabelWriter 450". */
static const ds_model *model_titled(const char *words)
{
    const ds_model *found = NULL;

    for (const ds_model *model = ds_models; model < ds_models + ds_model_count; model++) {
        if (!ds_text_same_name(words, model->name) && !ds_text_same_name(words, model->title))
            continue;
        if (found)
            return NULL;
        found = model;
    }
    return found;
}

static void suggest_models(const char *words, ds_error *err)
{
    enum { MOST_NAMED = 6 };
    ds_model_list near = ds_model_search(ds_models, ds_model_count, words);

    for (int i = 0; i < near.count && i < MOST_NAMED; i++)
        ds_error_extend_hint(err, NULL, "%s%s",
                             i == 0                ? "you may mean "
                             : i + 1 == near.count ? " or "
                                                   : ", ",
                             near.items[i]->name);
    if (near.count > MOST_NAMED)
        ds_error_extend_hint(err, NULL, " or their kin");
}

bool ds_model_find(const char *name, const ds_model **model, ds_error *err)
{
    for (int i = 0; i < ds_model_count; i++) {
        if (ds_text_equal(name, ds_models[i].name)) {
            *model = &ds_models[i];
            return true;
        }
    }

    const ds_model *titled = model_titled(name);
    if (titled) {
        *model = titled;
        return true;
    }
    ds_error_set(err, DS_FAULT_USAGE, "unknown-model", NULL, "there is no model %s",
                 DS_QUOTED(name));
    suggest_models(name, err);
    return false;
}
