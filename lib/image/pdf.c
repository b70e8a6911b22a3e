#include "image/pdf.h"

#include <stdlib.h>

#include "base/deflate.h"

/* Objects 1 and 2 are the catalogue and the list of pages, and are written last. */
enum { FIRST_OBJECT = 3 };

/* Gives its number, or 0 if there is no memory. */
static int start_object(ds_pdf *pdf)
{
    int number = FIRST_OBJECT + pdf->objects.count;

    if (number == FIRST_OBJECT)
        fputs("%PDF-1.4\n%\xE2\xE3\xCF\xD3\n", pdf->file);
    if (!DS_APPEND(&pdf->objects, ftello(pdf->file)))
        return 0;
    fprintf(pdf->file, "%d 0 obj\n", number);
    return number;
}

bool ds_pdf_add_picture(ds_pdf *pdf, const ds_bitmap *dots, ds_pdf_box box, ds_error *err)
{
    ds_buffer packed = {0};

    ds_bitmap_deflate(dots, ds_bitmap_box(dots), &packed);

    int number = packed.failed ? 0 : start_object(pdf);
    if (number) {
        fprintf(pdf->file,
                "<</Subtype/Image/Width %d/Height %d/ColorSpace/DeviceGray/BitsPerComponent "
                "1/Decode[1 0]/Filter/FlateDecode/Length %zu>>stream\n",
                dots->width, dots->height, packed.size);
        fwrite(packed.bytes, 1, packed.size, pdf->file);
        fputs("\nendstream\nendobj\n", pdf->file);
        ds_buffer_format(&pdf->pictures, "/Dots%d %d 0 R", number, number);
        ds_buffer_format(&pdf->drawing, "q %.4f 0 0 %.4f %.4f %.4f cm /Dots%d Do Q\n", box.width,
                         box.height, box.x, box.y, number);
    }
    ds_buffer_free(&packed);
    return number ? true : ds_fail_memory(err);
}

void ds_pdf_add_outline(ds_pdf *pdf, ds_pdf_box box, bool is_dashed)
{
    ds_buffer_format(&pdf->drawing, "0.5 w [%s] 0 d %.4f %.4f %.4f %.4f re S\n",
                     is_dashed ? "3" : "", box.x, box.y, box.width, box.height);
}

bool ds_pdf_end_page(ds_pdf *pdf, double width, double height, ds_error *err)
{
    int page = start_object(pdf);

    if (!page || pdf->drawing.failed || pdf->pictures.failed)
        return ds_fail_memory(err);
    fprintf(pdf->file,
            "<</Type/Page/Parent 2 0 R/MediaBox[0 0 %.4f %.4f]/Contents %d 0 "
            "R/Resources<</XObject<<%s>>>>>>\nendobj\n",
            width, height, page + 1, ds_buffer_text(&pdf->pictures));
    if (!start_object(pdf) || !DS_APPEND(&pdf->pages, page))
        return ds_fail_memory(err);
    fprintf(pdf->file, "<</Length %zu>>stream\n%s\nendstream\nendobj\n", pdf->drawing.size,
            ds_buffer_text(&pdf->drawing));
    ds_buffer_truncate(&pdf->drawing, 0);
    ds_buffer_truncate(&pdf->pictures, 0);
    return true;
}

bool ds_pdf_add_page(ds_pdf *pdf, const ds_bitmap *dots, ds_pitch pitch, ds_error *err)
{
    ds_pdf_box box = {0, 0, dots->width * 720.0 / pitch, dots->height * 720.0 / pitch};

    return ds_pdf_add_picture(pdf, dots, box, err) &&
           ds_pdf_end_page(pdf, box.width, box.height, err);
}

void ds_pdf_end(ds_pdf *pdf)
{
    long long catalogue = ftello(pdf->file);

    fputs("1 0 obj\n<</Type/Catalog/Pages 2 0 R>>\nendobj\n", pdf->file);

    long long pages = ftello(pdf->file);
    fprintf(pdf->file, "2 0 obj\n<</Type/Pages/Count %d/Kids[\n", pdf->pages.count);
    for (int i = 0; i < pdf->pages.count; i++)
        fprintf(pdf->file, "%d 0 R\n", pdf->pages.items[i]);
    fputs("]>>\nendobj\n", pdf->file);

    long long index = ftello(pdf->file);
    int count = FIRST_OBJECT + pdf->objects.count;
    fprintf(pdf->file, "xref\n0 %d\n0000000000 65535 f \n%010lld 00000 n \n%010lld 00000 n \n",
            count, catalogue, pages);
    for (int i = 0; i < pdf->objects.count; i++)
        fprintf(pdf->file, "%010lld 00000 n \n", (long long)pdf->objects.items[i]);
    fprintf(pdf->file, "trailer\n<</Size %d/Root 1 0 R>>\nstartxref\n%lld\n%%%%EOF\n", count,
            index);
    free(pdf->objects.items);
    free(pdf->pages.items);
    ds_buffer_free(&pdf->drawing);
    ds_buffer_free(&pdf->pictures);
}
