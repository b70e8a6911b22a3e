#include "json/printer.h"

#include <math.h>
#include <string.h>

#include "printer/identify.h"
#include "queue/admin.h"
#include "queue/faults.h"
#include "json/catalogue.h"
#include "json/json.h"

bool json_of_devices(json_t **result, ds_error *err)
{
    found_devices found = {0};
    json_auto_t *devices = json_array();
    size_t likely = 0;
    bool ok = admin_find_devices(&found, err);

    for (int i = 0; i < found.count; i++) {
        const found_device *each = &found.items[i];
        ds_identity identity = ds_identify(each->id, each->make_and_model);
        json_t *device =
            json_pack("{ss ss ss sb}", "device", each->uri, "make_and_model", each->make_and_model,
                      "device_id", each->id, "sure", identity.is_sure);

        json_object_update_new(device, json_of_model_list(&identity.models));
        json_array_insert_new(devices, identity.models.count ? likely++ : (size_t)i, device);
    }
    free(found.items);
    *result = ok ? json_pack("{sO}", "devices", devices) : NULL;
    return ok;
}

json_t *json_of_status(const char *queue, const printer_status *status)
{
    static const char *const states[] = {
        [STATUS_UNKNOWN] = "unknown",        [STATUS_READY] = "ready",
        [STATUS_PRINTING] = "printing",      [STATUS_SILENT] = "no-answer",
        [STATUS_FAULTY] = "fault",           [STATUS_PAUSED] = "paused",
        [STATUS_UNREACHABLE] = "unreachable"};
    json_t *faults = json_array();

    for (const fault_name *name = fault_names; name < fault_names + fault_name_count; name++)
        if (status->faults & name->fault)
            json_array_append_new(faults, json_string(name->key));
    return json_pack("{so ss so}", "queue", *queue ? json_bytes(queue, strlen(queue)) : json_null(),
                     "state", states[status->state], "faults", faults);
}

json_t *json_of_calibration(const ds_growth *growth)
{
    json_t *options = json_object();

    for (int i = 0; i < 2; i++)
        if (growth->lines[i] > 0)
            json_object_set_new(options, i == 0 ? "bar-reduction" : "ladder-reduction",
                                json_sprintf("%.3fmm", fmax(0, growth->mm[i])));
    return json_pack("{so}", "options", options);
}
