#include "queue/admin.h"

#include <string.h>

#include "base/text.h"
#include "queue/address.h"
#include "queue/request.h"

bool admin_fail_forbidden(ds_error *err)
{
    ds_error_set(
        err, DS_FAULT_SYSTEM, "forbidden", NULL,
        "CUPS does not let the user %s set up printers; put that user in the group lpadmin",
        cupsUser());
    return false;
}

static bool check_answer(const char *failure, ds_error *err)
{
    ipp_status_t status = cupsLastError();

    if (status == IPP_STATUS_ERROR_FORBIDDEN || status == IPP_STATUS_ERROR_NOT_AUTHENTICATED ||
        status == IPP_STATUS_ERROR_NOT_AUTHORIZED ||
        status == IPP_STATUS_ERROR_CUPS_AUTHENTICATION_CANCELED)
        return admin_fail_forbidden(err);
    if (status > IPP_STATUS_OK_CONFLICTING)
        return ds_fail_system(err, "CUPS %s: %s", failure, cupsLastErrorString());
    return true;
}

static void take(found_device *device, ipp_attribute_t *attribute)
{
    const char *name = ippGetName(attribute);
    const char *text = ippGetString(attribute, 0, NULL);

    if (text && strcmp(name, "device-uri") == 0)
        ds_text_copy_line(device->uri, sizeof device->uri, text);
    else if (text && strcmp(name, "device-make-and-model") == 0 && !ds_text_equal(text, "Unknown"))
        ds_text_copy_line(device->make_and_model, sizeof device->make_and_model, text);
    else if (text && strcmp(name, "device-id") == 0)
        ds_text_copy_line(device->id, sizeof device->id, text);
}

/* Backends also list ports and their own bare schemes, which are no printers. */
static bool read_devices(ipp_t *answer, found_devices *devices, ds_error *err)
{
    for (ipp_attribute_t *a = ippFirstAttribute(answer); a; a = ippNextAttribute(answer)) {
        found_device device = {0};

        for (; a && ippGetName(a); a = ippNextAttribute(answer))
            take(&device, a);
        if (address_is_of_printer(device.uri) && !DS_APPEND(devices, device))
            return ds_fail_memory(err);
    }
    return true;
}

bool admin_find_devices(found_devices *devices, ds_error *err)
{
    ipp_t *request = queue_request(IPP_OP_CUPS_GET_DEVICES, NULL, cupsUser());

    ippAddInteger(request, IPP_TAG_OPERATION, IPP_TAG_INTEGER, "timeout", QUEUE_PATIENCE_S - 2);

    ipp_t *answer = cupsDoRequest(queue_server(), request, "/");
    bool ok =
        check_answer("could not search for printers", err) && read_devices(answer, devices, err);
    ippDelete(answer);
    return ok;
}

static bool order(ipp_op_t operation, const char *queue, const char *failure, ds_error *err)
{
    ippDelete(
        cupsDoRequest(queue_server(), queue_request(operation, queue, cupsUser()), "/admin/"));
    return check_answer(failure, err);
}

bool admin_remove_queue(const char *name, ds_error *err)
{
    return order(IPP_OP_CUPS_DELETE_PRINTER, name, "did not remove the printer", err);
}

bool admin_resume_queue(const char *name, ds_error *err)
{
    return order(IPP_OP_RESUME_PRINTER, name, "did not start the printer's queue", err);
}
