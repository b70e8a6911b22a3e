/* make-ppds FOLDER FILTER: writes dotsnap-MODEL.ppd for every model. Runs during the build. */
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>

#include "ppd/choices.h"
#include "ppd/sizes.h"
#include "printer/models.h"

/* The kinds of file that reach the filter as they are. */
static const char *const accepted_types[] = {
    "text/plain",
    "application/vnd.dotsnap-text",
    "application/vnd.dotsnap-other",
    "application/vnd.dotsnap-escpos",
    "application/vnd.cups-command",
    "text/csv",
    "text/tab-separated-values",
    "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "application/vnd.oasis.opendocument.spreadsheet",
    "application/vnd.ms-excel",
    "application/msword", /* what cups-filters calls an .xls file without its name */

    /* What CUPS takes text for by its first letters, such as an article P1. */
    "image/x-portable-bitmap",
    "image/x-portable-graymap",
    "image/x-portable-pixmap",
    "image/x-bitmap",
    "text/html",
    "application/pdf",
    "application/vnd.cups-pdf",
    "application/postscript",
    "image/png",
    "image/jpeg",
    "image/gif",
    "application/vnd.cups-raster",
    "image/pwg-raster",
    "image/urf",
};

static void write_identity(FILE *out, const ds_model *model)
{
    fprintf(out,
            "*PPD-Adobe: \"4.3\"\n"
            "*FormatVersion: \"4.3\"\n"
            "*FileVersion: \"%s\"\n"
            "*LanguageVersion: English\n"
            "*LanguageEncoding: ISOLatin1\n"
            "*PCFileName: \"DOTSNAP.PPD\"\n"
            "*PSVersion: \"(3010.000) 0\"\n"
            "*LanguageLevel: \"3\"\n"
            "*ColorDevice: False\n"
            "*DefaultColorSpace: Gray\n"
            "*LandscapeOrientation: Plus90\n",
            PACKAGE_VERSION);
    fprintf(out, "*Manufacturer: \"%s\"\n*Product: \"(%s)\"\n", model->maker, model->title);
    fprintf(out, "*ModelName: \"%s %s\"\n", model->maker, model->title);
    fprintf(out, "*ShortNickName: \"%s %s\"\n", model->maker, model->title);
    fprintf(out, "*NickName: \"%s %s, dotsnap %s\"\n", model->maker, model->title, PACKAGE_VERSION);
    if (model->device_id && strstr(model->device_id, "CMD:"))
        fprintf(out, "*1284DeviceID: \"%s\"\n", model->device_id);
    else if (model->device_id)
        fprintf(out, "*1284DeviceID: \"%sCMD:%s;\"\n", model->device_id,
                model->language->command_set);
    fprintf(out, "*" DS_PPD_MODEL ": \"%s\"\n", model->name);
}

static void write_filters(FILE *out, const char *filter)
{
    fputs("*cupsVersion: 2.2\n*cupsManualCopies: False\n*cupsSNMPSupplies: False\n"
          "*cupsCommands: \"PrintSelfTestPage ReportStatus\"\n",
          out);
    for (int i = 0; i < DS_COUNT(accepted_types); i++)
        /* cups-filters turns rasters into PDF at no cost, so PDF must cost more than they do. */
        fprintf(out, "*cupsFilter2: \"%s application/vnd.dotsnap %d %s\"\n", accepted_types[i],
                strstr(accepted_types[i], "pdf") != NULL, filter);
}

static void write_resolution(FILE *out, const ds_model *model)
{
    int dpi = ds_divide_nearest(model->pitch, 10);
    /* Rasters are asked for finer than the head, up to a sane size, so that they can be repaired.
     * cups-filters follows a choice's code, and other machines the first choice's name. */
    int fine_dpi = dpi * (dpi < 400 ? 3 : 1);
    const int names[] = {fine_dpi, dpi};

    fprintf(out,
            "*OpenUI *Resolution/Resolution: PickOne\n"
            "*OrderDependency: 10 AnySetup *Resolution\n"
            "*DefaultResolution: %ddpi\n",
            fine_dpi);
    for (int i = 0; i < (fine_dpi == dpi ? 1 : 2); i++)
        fprintf(out,
                "*Resolution %ddpi/%d dpi%s: \"<</HWResolution[%d %d]/cupsBitsPerColor 8"
                "/cupsColorOrder 0/cupsColorSpace 3>>setpagedevice\"\n",
                names[i], dpi, names[i] == dpi ? "" : ", from a finer page", fine_dpi, fine_dpi);
    fputs("*CloseUI: *Resolution\n", out);
}

int main(int argc, char **argv)
{
    if (argc != 3) {
        fputs("Usage: make-ppds FOLDER FILTER\n", stderr);
        return EXIT_FAILURE;
    }
    for (int i = 0; i < ds_model_count; i++) {
        const ds_model *model = &ds_models[i];
        char path[PATH_MAX];

        snprintf(path, sizeof path, "%s/dotsnap-%s.ppd", argv[1], model->name);
        FILE *out = fopen(path, "w");
        if (out) {
            write_identity(out, model);
            write_filters(out, argv[2]);
            sizes_write(out, model);
            write_resolution(out, model);
            choices_write(out, model);
        }
        if (!out || fclose(out) != 0) {
            perror(path);
            return EXIT_FAILURE;
        }
    }
    return EXIT_SUCCESS;
}
