#include "printer/model.h"

#include "base/text.h"
#include "base/value.h"

#define P180 DS_PITCH_180_DPI
#define P203 DS_PITCH_8_PER_MM
#define P300 DS_PITCH_300_DPI

/* From manuals, data sheets and other drivers' tables. None was tried on hardware. Where sources
 * disagree on a head's width, this has the narrower. A cutter may be an accessory. */
const ds_model ds_models[] = {
    {"zpl-203", "Generic", "ZPL 203 dpi", &ds_zpl, P203, 832, 118, "4x6in", DS_CUTTER},
    {"zpl-300", "Generic", "ZPL 300 dpi", &ds_zpl, P300, 1248, 118, "4x6in", DS_CUTTER},
    {"zpl-600", "Generic", "ZPL 600 dpi", &ds_zpl, DS_PITCH_600_DPI, 2456, 118, "4x6in", DS_CUTTER},
    {"tspl-203", "Generic", "TSPL 203 dpi", &ds_tspl, P203, 832, 118, "4x6in", DS_CUTTER},
    {"tspl-300", "Generic", "TSPL 300 dpi", &ds_tspl, DS_PITCH_12_PER_MM, 1248, 118, "4x6in",
     DS_CUTTER},
    {"epl2-203", "Generic", "EPL2 203 dpi", &ds_epl2, P203, 832, 118, "4x6in", DS_CUTTER},
    {"escpos-58", "Generic", "ESC/POS 58 mm", &ds_escpos, P203, 384, 58, "58mm", DS_RECEIPTS},
    {"escpos-80", "Generic", "ESC/POS 80 mm", &ds_escpos, P203, 576, 80, "80mm",
     DS_RECEIPTS | DS_CUTTER},
    {"zebra-gk420d", "Zebra", "GK420d", &ds_zpl, P203, 832, 118, "4x6in", 0,
     "MFG:Zebra Technologies;MDL:ZTC GK420d;"},
    {"zebra-gk420d-epl", "Zebra", "GK420d EPL", &ds_epl2, P203, 832, 118, "4x6in", 0,
     "MFG:Zebra Technologies;MDL:ZTC GK420d (EPL);"},
    {"zebra-gk420t", "Zebra", "GK420t", &ds_zpl, P203, 832, 118, "4x6in", 0,
     "MFG:Zebra Technologies;MDL:ZTC GK420t;"},
    {"zebra-gk420t-epl", "Zebra", "GK420t EPL", &ds_epl2, P203, 832, 118, "4x6in", 0,
     "MFG:Zebra Technologies;MDL:ZTC GK420t (EPL);"},
    {"zebra-gx420d", "Zebra", "GX420d", &ds_zpl, P203, 832, 118, "4x6in", DS_CUTTER,
     "MFG:Zebra Technologies;MDL:ZTC GX420d;"},
    {"zebra-gx420d-epl", "Zebra", "GX420d EPL", &ds_epl2, P203, 832, 118, "4x6in", DS_CUTTER,
     "MFG:Zebra Technologies;MDL:ZTC GX420d (EPL);"},
    {"zebra-gx420t", "Zebra", "GX420t", &ds_zpl, P203, 832, 118, "4x6in", DS_CUTTER,
     "MFG:Zebra Technologies;MDL:ZTC GX420t;"},
    {"zebra-gx420t-epl", "Zebra", "GX420t EPL", &ds_epl2, P203, 832, 118, "4x6in", DS_CUTTER,
     "MFG:Zebra Technologies;MDL:ZTC GX420t (EPL);"},
    {"zebra-gc420d", "Zebra", "GC420d", &ds_zpl, P203, 832, 118, "4x6in", 0,
     "MFG:Zebra Technologies;MDL:ZTC GC420d;"},
    {"zebra-gc420d-epl", "Zebra", "GC420d EPL", &ds_epl2, P203, 832, 118, "4x6in", 0,
     "MFG:Zebra Technologies;MDL:ZTC GC420d (EPL);"},
    {"zebra-gc420t", "Zebra", "GC420t", &ds_zpl, P203, 832, 118, "4x6in", 0,
     "MFG:Zebra Technologies;MDL:ZTC GC420t;"},
    {"zebra-gc420t-epl", "Zebra", "GC420t EPL", &ds_epl2, P203, 832, 118, "4x6in", 0,
     "MFG:Zebra Technologies;MDL:ZTC GC420t (EPL);"},
    {"zebra-gx430t", "Zebra", "GX430t", &ds_zpl, P300, 1280, 118, "4x6in", DS_CUTTER,
     "MFG:Zebra Technologies;MDL:ZTC GX430t;"},
    {"zebra-zp450", "Zebra", "ZP450", &ds_zpl, P203, 832, 118, "4x6in", 0,
     "MFG:Zebra Technologies;MDL:ZTC ZP 450-200dpi;"},
    {"zebra-zd220", "Zebra", "ZD220", &ds_zpl, P203, 832, 118, "4x6in", 0,
     "MFG:Zebra Technologies;MDL:ZTC ZD220-203dpi ZPL;"},
    {"zebra-zd230", "Zebra", "ZD230", &ds_zpl, P203, 832, 118, "4x6in", DS_CUTTER,
     "MFG:Zebra Technologies;MDL:ZTC ZD230-203dpi ZPL;"},
    {"zebra-zd410-203", "Zebra", "ZD410 203 dpi", &ds_zpl, P203, 448, 60, "2x1in", DS_CUTTER,
     "MFG:Zebra Technologies;MDL:ZTC ZD410-203dpi ZPL;"},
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
    {"zebra-lp2844", "Zebra", "LP2844", &ds_epl2, P203, 832, 118, "4x6in", DS_CUTTER,
     "MFG:Zebra;MDL:LP2844;"},
    {"zebra-tlp2844", "Zebra", "TLP2844", &ds_epl2, P203, 832, 118, "4x6in", DS_CUTTER},
    {"zebra-lp2844-z", "Zebra", "LP2844-Z", &ds_zpl, P203, 832, 118, "4x6in", DS_CUTTER},
    {"zebra-lp2824", "Zebra", "LP2824", &ds_epl2, P203, 448, 60, "2x1in", DS_CUTTER},
    {"zebra-tlp2824", "Zebra", "TLP2824", &ds_epl2, P203, 448, 60, "2x1in", DS_CUTTER},
    {"zebra-tlp3842", "Zebra", "TLP3842", &ds_epl2, P300, 1248, 118, "4x6in", DS_CUTTER},
    {"arkscan-2054a", "Arkscan", "2054A", &ds_zpl, P203, 864, 118, "4x6in", 0,
     "MFG:4BARCODE;MDL:4B-2054A;"},
    {"hp-ke103", "HP", "KE103", &ds_zpl, P300, 1248, 118, "4x6in", 0, "MFG:HP;MDL:KE103;"},
    {"tsc-te200", "TSC", "TE200", &ds_tspl, P203, 864, 118, "4x6in", 0, "MFG:TSC;MDL:TE200;"},
    {"tsc-da210", "TSC", "DA210", &ds_tspl, P203, 864, 118, "4x6in", 0},
    {"tsc-ttp-244-pro", "TSC", "TTP-244 Pro", &ds_tspl, P203, 864, 118, "4x6in", 0,
     "MFG:TSC;MDL:TTP-244 Pro;"},
    {"tsc-te210", "TSC", "TE210", &ds_tspl, P203, 864, 118, "4x6in", DS_CUTTER},
    {"tsc-da220", "TSC", "DA220", &ds_tspl, P203, 864, 118, "4x6in", DS_CUTTER},
    {"tsc-tdp-244", "TSC", "TDP-244", &ds_tspl, P203, 864, 118, "4x6in", DS_CUTTER},
    {"tsc-tdp-247", "TSC", "TDP-247", &ds_tspl, P203, 864, 118, "4x6in", DS_CUTTER},
    {"tsc-tx200", "TSC", "TX200", &ds_tspl, P203, 864, 118, "4x6in", DS_CUTTER},
    {"tsc-te300", "TSC", "TE300", &ds_tspl, P300, 1248, 118, "4x6in", 0},
    {"tsc-te310", "TSC", "TE310", &ds_tspl, P300, 1248, 118, "4x6in", DS_CUTTER},
    {"tsc-tx300", "TSC", "TX300", &ds_tspl, P300, 1248, 118, "4x6in", DS_CUTTER},
    {"tsc-tdp-225", "TSC", "TDP-225", &ds_tspl, P203, 416, 60, "2x1in", DS_CUTTER},
    {"xprinter-xp-420b", "Xprinter", "XP-420B", &ds_tspl, P203, 864, 118, "4x6in",
     DS_CUTTER | DS_WHOLE_MM, "MFG:Xprinter;MDL:XP-420B;"},
    {"xprinter-xp-460b", "Xprinter", "XP-460B", &ds_tspl, P203, 864, 118, "4x6in", DS_WHOLE_MM},
    {"xprinter-xp-470b", "Xprinter", "XP-470B", &ds_tspl, P203, 864, 118, "4x6in", DS_WHOLE_MM},
    {"xprinter-xp-365b", "Xprinter", "XP-365B", &ds_tspl, P203, 608, 82, "2x1in", DS_WHOLE_MM},
    {"rollo-x1038", "Rollo", "X1038", &ds_tspl, P203, 832, 118, "4x6in", DS_WHOLE_MM,
     "MFG:Printer;MDL:Thermal Printer;"},
    {"munbyn-itpp941", "Munbyn", "ITPP941", &ds_tspl, P203, 864, 118, "4x6in", DS_WHOLE_MM},
    {"munbyn-rw403b", "Munbyn", "RW403B", &ds_tspl, P203, 832, 118, "4x6in",
     DS_WHOLE_MM | DS_BASIC},
    {"beeprt-by-426", "Beeprt", "BY-426", &ds_tspl, P203, 832, 118, "4x6in", DS_WHOLE_MM},
    {"jadens-jd-168", "Jadens", "JD-168", &ds_tspl, P203, 832, 118, "4x6in", DS_WHOLE_MM},
    {"jadens-jd-268bt", "Jadens", "JD-268BT", &ds_tspl, P203, 832, 118, "4x6in", DS_WHOLE_MM},
    {"idprt-sp410", "iDPRT", "SP410", &ds_tspl, P203, 864, 118, "4x6in", DS_WHOLE_MM},
    {"idprt-sp420", "iDPRT", "SP420", &ds_tspl, P203, 864, 118, "4x6in", DS_WHOLE_MM},
    {"hprt-n41", "HPRT", "N41", &ds_tspl, P203, 864, 118, "4x6in", DS_WHOLE_MM},
    {"phomemo-pm-241-bt", "Phomemo", "PM-241-BT", &ds_tspl, P203, 832, 118, "4x6in", DS_WHOLE_MM,
     "MFG:Phomemo;MDL:PM-241-BT;"},
    {"marklife-x4", "Marklife", "X4", &ds_tspl, P203, 832, 118, "4x6in", DS_WHOLE_MM,
     "MFG:Marklife;MDL:X4;"},
    {"vevor-y428bt", "Vevor", "Y428BT", &ds_tspl, P300, 1248, 118, "4x6in", DS_WHOLE_MM,
     "MFG:Vevor;MDL:Y428BT;"},
    {"epson-tm-t20ii", "Epson", "TM-T20II", &ds_escpos, P203, 576, 80, "80mm",
     DS_RECEIPTS | DS_CUTTER | DS_TUNABLE, "MFG:EPSON;MDL:TM-T20II;"},
    {"epson-tm-t20iii", "Epson", "TM-T20III", &ds_escpos, P203, 576, 80, "80mm",
     DS_RECEIPTS | DS_CUTTER | DS_TUNABLE, "MFG:EPSON;MDL:TM-T20III;"},
    {"epson-tm-t88iii", "Epson", "TM-T88III", &ds_escpos, P180, 512, 80, "80mm",
     DS_RECEIPTS | DS_CUTTER, "MFG:EPSON;MDL:TM-T88III;"},
    {"epson-tm-t88iv", "Epson", "TM-T88IV", &ds_escpos, P180, 512, 80, "80mm",
     DS_RECEIPTS | DS_CUTTER | DS_TUNABLE, "MFG:EPSON;MDL:TM-T88IV;"},
    {"epson-tm-t88v", "Epson", "TM-T88V", &ds_escpos, P180, 512, 80, "80mm",
     DS_RECEIPTS | DS_CUTTER | DS_TUNABLE, "MFG:EPSON;MDL:TM-T88V;"},
    {"epson-tm-t88vi", "Epson", "TM-T88VI", &ds_escpos, P180, 512, 80, "80mm",
     DS_RECEIPTS | DS_CUTTER | DS_TUNABLE, "MFG:EPSON;MDL:TM-T88VI;"},
    {"epson-tm-t88vii", "Epson", "TM-T88VII", &ds_escpos, P180, 512, 80, "80mm",
     DS_RECEIPTS | DS_CUTTER | DS_TUNABLE, "MFG:EPSON;MDL:TM-T88VII;"},
    {"epson-tm-t70", "Epson", "TM-T70", &ds_escpos, P180, 512, 80, "80mm",
     DS_RECEIPTS | DS_CUTTER | DS_TUNABLE, "MFG:EPSON;MDL:TM-T70;"},
    {"epson-tm-t70ii", "Epson", "TM-T70II", &ds_escpos, P180, 512, 80, "80mm",
     DS_RECEIPTS | DS_CUTTER | DS_TUNABLE, "MFG:EPSON;MDL:TM-T70II;"},
    {"epson-tm-m30", "Epson", "TM-m30", &ds_escpos, P203, 576, 80, "80mm",
     DS_RECEIPTS | DS_CUTTER | DS_TUNABLE, "MFG:EPSON;MDL:TM-m30;"},
    {"epson-tm-m30ii", "Epson", "TM-m30II", &ds_escpos, P203, 576, 80, "80mm",
     DS_RECEIPTS | DS_CUTTER | DS_TUNABLE, "MFG:EPSON;MDL:TM-m30II;"},
    {"epson-tm-m30iii", "Epson", "TM-m30III", &ds_escpos, P203, 576, 80, "80mm",
     DS_RECEIPTS | DS_CUTTER | DS_TUNABLE, "MFG:EPSON;MDL:TM-m30III;"},
    {"epson-tm-l90", "Epson", "TM-L90", &ds_escpos, P203, 576, 80, "80mm",
     DS_RECEIPTS | DS_CUTTER | DS_TUNABLE, "MFG:EPSON;MDL:TM-L90;"},
    {"bixolon-srp-350iii", "Bixolon", "SRP-350III", &ds_escpos, P180, 512, 80, "80mm",
     DS_RECEIPTS | DS_CUTTER, "MFG:BIXOLON;MDL:SRP-350III;"},
    {"bixolon-srp-s300", "Bixolon", "SRP-S300", &ds_escpos, P203, 576, 80, "80mm",
     DS_RECEIPTS | DS_CUTTER},
    {"citizen-ct-s651", "Citizen", "CT-S651", &ds_escpos, P203, 576, 80, "80mm",
     DS_RECEIPTS | DS_CUTTER},
    {"citizen-ct-s310ii", "Citizen", "CT-S310II", &ds_escpos, P203, 576, 80, "80mm",
     DS_RECEIPTS | DS_CUTTER},
    {"seiko-rp-f10", "Seiko", "RP-F10", &ds_escpos, P203, 576, 80, "80mm", DS_RECEIPTS | DS_CUTTER},
    {"munbyn-itpp047", "Munbyn", "ITPP047", &ds_escpos, P203, 512, 80, "80mm",
     DS_RECEIPTS | DS_CUTTER},
    {"zjiang-zj-58", "Zjiang", "ZJ-58", &ds_escpos, P203, 384, 58, "58mm", DS_RECEIPTS},
    {"zjiang-pos-5890", "Zjiang", "POS-5890", &ds_escpos, P203, 384, 58, "58mm", DS_RECEIPTS},
    {"xprinter-xp-58", "Xprinter", "XP-58", &ds_escpos, P203, 384, 58, "58mm", DS_RECEIPTS},
    {"netum-nt-5890k", "Netum", "NT-5890K", &ds_escpos, P203, 384, 58, "58mm", DS_RECEIPTS},
    {"zjiang-zj-80", "Zjiang", "ZJ-80", &ds_escpos, P203, 576, 80, "80mm", DS_RECEIPTS | DS_CUTTER},
    {"netum-nt-80-v-ul", "Netum", "NT-80-V-UL", &ds_escpos, P203, 576, 80, "80mm",
     DS_RECEIPTS | DS_CUTTER},
};

const int ds_model_count = DS_COUNT(ds_models);

bool ds_model_takes(const ds_model *model, const char *option)
{
    bool untunable = model->language == &ds_escpos && !(model->traits & DS_TUNABLE);

    return !ds_value_is(option, model->language->lacks) &&
           !(untunable && ds_value_is(option, "print-darkness|print-speed")) &&
           !(model->traits & DS_BASIC && ds_value_is(option, "print-method|finish|drawer")) &&
           !(!(model->traits & DS_CUTTER) && ds_text_equal(option, "cut-every"));
}

bool ds_model_check(const ds_model *model, ds_mechanism *mechanism, const ds_report *report,
                    ds_error *err)
{
    static const char *const formats[] = {"auto", "run-length", "z64", "gs-v", "gs-l", "esc-star"};
    const struct {
        const char *option;
        bool is_set;
    } settings[] = {{"print-darkness", mechanism->has_darkness},
                    {"print-speed", mechanism->speed},
                    {"print-method", mechanism->transfer},
                    {"finish", mechanism->finish},
                    {"feed", mechanism->feed.unit},
                    {"drawer", mechanism->drawer}};

    if (mechanism->cut_every && !mechanism->finish)
        mechanism->finish = DS_FINISH_CUT;
    for (int i = 0; i < DS_COUNT(settings); i++)
        if (settings[i].is_set && !ds_model_takes(model, settings[i].option))
            ds_warn(report, "%s has no command for %s, so that is ignored", model->name,
                    settings[i].option);
    if (!ds_model_takes(model, "drawer"))
        mechanism->drawer = DS_DRAWER_OFF;
    if ((mechanism->finish == DS_FINISH_CUT && !(model->traits & DS_CUTTER)) ||
        (mechanism->finish == DS_FINISH_PEEL && model->traits & DS_RECEIPTS)) {
        ds_warn(report, "%s has no %s, so finish is ignored", model->name,
                mechanism->finish == DS_FINISH_CUT ? "cutter" : "peeler");
        mechanism->finish = DS_FINISH_UNSET;
    }
    if (model->language == &ds_epl2 && !mechanism->transfer &&
        (mechanism->finish == DS_FINISH_TEAR || mechanism->finish == DS_FINISH_PEEL))
        ds_warn(report, "EPL2 sets finish and print-method together, so direct printing is "
                        "assumed; with a ribbon, add print-method=ribbon");
    return !mechanism->format ||
           ds_value_is(formats[mechanism->format], model->language->formats) ||
           ds_fail(err, "option raster-format: %s has no %s; use auto%s%s", model->language->title,
                   formats[mechanism->format], *model->language->formats ? "|" : "",
                   model->language->formats);
}

bool ds_model_find(const char *name, const ds_model **model, ds_error *err)
{
    for (int i = 0; i < ds_model_count; i++) {
        if (ds_text_equal(name, ds_models[i].name)) {
            *model = &ds_models[i];
            return true;
        }
    }
    return ds_fail_usage(err, "there is no model %s; `dotsnap models` lists them", DS_QUOTED(name));
}
