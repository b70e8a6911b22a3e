#include "server/doors/hook_programs.h"

#include <string.h>

#include "base/arith.h"

/* A 2D code with a name and a remark: beside them on a wide label, and between them on others. */
// clang-format off
#define CODE_LABEL(tag, code, remark, remark_settings, more)                                       \
    "[label font=condensed valign=middle]\n"                                                       \
    "[if label-ratio>=1.25]\n"                                                                     \
    "  [row valign=middle gap=1mm]\n"                                                              \
    "    [if label-ratio>=2.1]\n"                                                                  \
    "      [" tag " height=78% valign=middle] {" code "}\n"                                        \
    "    [else]\n"                                                                                 \
    "      [" tag " width=42% valign=middle] {" code "}\n"                                         \
    "    [end]\n"                                                                                  \
    "    [column gap=0.3mm]\n"                                                                     \
    "      [text bold size=fit max=22% min=5pt lines=3] {name}\n"                                  \
    "      [if " remark "]\n"                                                                      \
    "        [text size=fit max=15% min=5pt " remark_settings "] {" remark "}\n"                   \
    "      [end]\n"                                                                                \
    more("")                                                                                       \
    "    [end]\n"                                                                                  \
    "  [end]\n"                                                                                    \
    "[else]\n"                                                                                     \
    "  [text bold align=center size=fit max=16% min=5pt lines=2] {name}\n"                         \
    "  [" tag " align=center width=80% height=48%] {" code "}\n"                                   \
    "  [if " remark "]\n"                                                                          \
    "    [text align=center size=fit max=11% min=5pt " remark_settings "] {" remark "}\n"          \
    "  [end]\n"                                                                                    \
    more(" align=center")                                                                          \
    "[end]\n"
#define NO_MORE(settings) ""
#define INFORMATION(settings) \
    "[if information]\n[text" settings " size=fit max=8% min=5pt lines=2] {information}\n[end]\n"
// clang-format on

static const hook_program programs[] = {
    {"other"},
    {"grocy",
     CODE_LABEL("datamatrix", "grocycode", "due_date", "whole lines=1", NO_MORE),
     {{"name", "product|chore|battery|recipe"},
      {"grocycode", "grocycode"},
      {"barcode", "grocycode"},
      {"due_date", "due_date?"}},
     .fears_errors = true},
    {"homebox",
     CODE_LABEL("qr", "url", "description", "lines=4", INFORMATION),
     {{"name", "TitleText"},
      {"url", "URL"},
      {"description", "DescriptionText?"},
      {"information", "AdditionalInformation?"}},
     .takes_pictures = true},
};

const hook_program *hook_program_find(const char *name)
{
    for (int i = 0; i < DS_COUNT(programs); i++)
        if (!name || strcmp(name, programs[i].name) == 0)
            return &programs[i];
    return NULL;
}
