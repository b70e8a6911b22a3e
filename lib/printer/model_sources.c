#include "printer/model_sources.h"

/* A name with a slash is that of a repository on GitHub. */
const ds_model_source ds_model_sources[DS_SRC_END] = {
    [DS_SRC_GENERIC] = {DS_BASIS_GENERIC, "the usual figures of its language"},

    [DS_SRC_BROTHER] = {DS_BASIS_MAKER, "Brother's Raster Command References"},
    [DS_SRC_DYMO] = {DS_BASIS_MAKER, "DYMO's CUPS drivers"},
    [DS_SRC_STAR] = {DS_BASIS_MAKER, "Star's CUPS driver"},
    [DS_SRC_TSC] = {DS_BASIS_MAKER, "the PPDs of TSC's Linux driver 1.2.13"},

    [DS_SRC_BROTHER_QL] = {DS_BASIS_OTHERS, "pklaus/brother_ql"},
    [DS_SRC_ENCODER] = {DS_BASIS_OTHERS, "NielsLeenheer/ReceiptPrinterEncoder"},
    [DS_SRC_ESCPOS_DB] = {DS_BASIS_OTHERS, "receipt-print-hq/escpos-printer-db"},
    [DS_SRC_LABELMANAGER] = {DS_BASIS_OTHERS, "thermal-label/labelmanager"},
    [DS_SRC_NIIMBLUE] = {DS_BASIS_OTHERS, "MultiMote/niimbluelib"},
    [DS_SRC_PARTDB] = {DS_BASIS_OTHERS, "francisrath/partdb-print-agent, from data sheets"},
    [DS_SRC_PHOMYMO] = {DS_BASIS_OTHERS, "transcriptionstream/phomymo"},
    [DS_SRC_QUOTED] = {DS_BASIS_OTHERS, "its data sheet or manual, as others quote it"},
    [DS_SRC_ZEBRA_MAC] = {DS_BASIS_OTHERS,
                          "Jecuro1/Zebra-MacOS-Treiber-Software, from data sheets"},
    [DS_SRC_ZJ58] = {DS_BASIS_OTHERS, "klirichek/zj-58"},

    [DS_SRC_LPRINT] = {DS_BASIS_ASSUMED, "michaelrsweet/lprint, for the language and resolution"},
    [DS_SRC_OWNERS] = {DS_BASIS_ASSUMED, "owners' drivers, for the language and resolution"},
    [DS_SRC_TSPL_CUPS] = {DS_BASIS_ASSUMED,
                          "RunTheWall/tspl-cups-driver, for the language and resolution"},
    [DS_SRC_NONE] = {DS_BASIS_ASSUMED, "none; it has the usual figures of its language and size"},
};

const char *ds_basis_name(ds_basis basis)
{
    static const char *const names[] = {[DS_BASIS_GENERIC] = "generic",
                                        [DS_BASIS_MAKER] = "maker",
                                        [DS_BASIS_OTHERS] = "others",
                                        [DS_BASIS_ASSUMED] = "assumed"};

    return names[basis];
}
