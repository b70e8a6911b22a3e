/* kinds.h - what a fuzzer's bytes stand for. Each function aborts on a broken promise. */
#ifndef DS_TESTS_FUZZ_KINDS_H
#define DS_TESTS_FUZZ_KINDS_H

#include <stddef.h>
#include <stdint.h>

/* A zero byte follows the bytes. */
typedef void fuzz_kind(const uint8_t *bytes, size_t size);

/* One NAME=VALUE a line. The first line names the model. */
fuzz_kind fuzz_options;
/* A job's file, which may be packed with options. */
fuzz_kind fuzz_file;
/* A ZPL program, which is drawn. Its size chooses the printer. */
fuzz_kind fuzz_zpl;
/* The same for ESC/POS, which is also framed as if it came byte by byte. */
fuzz_kind fuzz_escpos;
/* The parts of a workbook, each a name, a line feed, its XML and a form feed. */
fuzz_kind fuzz_workbook;
/* How to draw a symbol, scale it and spoil it, before it is repaired. */
fuzz_kind fuzz_repair;
/* A line with a JSON list of edits, and then the markup that they are made to. */
fuzz_kind fuzz_edits;
/* A request in ePOS-Print XML, which is drawn. */
fuzz_kind fuzz_epos;
/* What is sent to a raw port. Its size chooses that of the packets. */
fuzz_kind fuzz_port;
fuzz_kind fuzz_stream, fuzz_status;

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

#endif
