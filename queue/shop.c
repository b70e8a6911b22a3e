#include "queue/shop.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/text.h"
#include "base/value.h"
#include "options/spec.h"
#include "queue/host.h"

bool shop_read(json_t **shop, ds_error *err)
{
    return ds_shop_file_read(host_template_folder(), shop, err);
}

/* CUPS ignores the case of a name, and an instance after a slash is the same printer. */
static char *key_of(const char *printer)
{
    return g_ascii_strdown(printer, (gssize)strcspn(printer, "/"));
}

json_t *shop_settings(const json_t *shop, const char *printer)
{
    g_autofree char *key = key_of(printer ? printer : "");
    json_t *settings = *key ? json_object_get(json_object_get(shop, "printers"), key)
                            : json_object_get(shop, "settings");

    return settings ? json_copy(settings) : json_object();
}

void shop_put_settings(json_t *shop, const char *printer, json_t *settings)
{
    g_autofree char *key = key_of(printer ? printer : "");

    if (!*key)
        json_object_set(shop, "settings", settings);
    else if (json_object_size(settings) > 0)
        json_object_set(json_object_get(shop, "printers"), key, settings);
    else
        json_object_del(json_object_get(shop, "printers"), key);
}

static bool are_alike(const char *option, const char *other)
{
    return ds_text_same_name(option, other) || ds_options_set_the_same(option, other);
}

bool shop_sets(json_t *settings, const char *option)
{
    const char *name = NULL;
    json_t *value = NULL;

    json_object_foreach (settings, name, value)
        if (are_alike(name, option))
            return true;
    return false;
}

static void remove_alike(json_t *settings, json_t *others)
{
    const char *name = NULL;
    json_t *value = NULL;
    void *next = NULL;

    json_object_foreach_safe(settings, next, name, value) if (shop_sets(others, name))
        json_object_del(settings, name);
}

void shop_patch(json_t *settings, json_t *patch)
{
    const char *name = NULL;
    json_t *value = NULL;

    remove_alike(settings, patch);
    json_object_foreach (patch, name, value)
        if (!json_is_null(value))
            json_object_set(settings, name, value);
}

bool shop_read_beneath(const char *printer, json_t *own, json_t **settings, ds_error *err)
{
    json_auto_t *shop = NULL;

    if (!shop_read(&shop, err))
        return false;

    json_auto_t *printers = shop_settings(shop, printer);
    *settings = shop_settings(shop, NULL);
    shop_patch(*settings, printers);
    remove_alike(*settings, own);
    return true;
}

/* Print dialogs send an option that nobody has chosen, lp a size that it cannot name, and a client
 * of a shared queue a page that stands for whatever is loaded. */
static bool is_chosen(const ds_options *options, const ds_option *option)
{
    const char *stand_ins = ds_options_get(options, "x-stand-in");
    bool is_no_size = ds_text_equal(option->value, "unknown") ||
                      (stand_ins && ds_value_is(option->value, stand_ins));

    return option->origin == DS_FROM_JOB && strcmp(option->value, DS_UNCHOSEN) != 0 &&
           !(is_no_size && are_alike(option->name, "media"));
}

bool shop_is_chosen(const ds_options *options, const char *name)
{
    for (int i = 0; i < options->count; i++)
        if (are_alike(options->items[i].name, name) && is_chosen(options, &options->items[i]))
            return true;
    return false;
}

bool shop_apply(const char *printer, ds_options *options, ds_error *err)
{
    json_auto_t *own = json_object();
    json_auto_t *settings = NULL;
    const char *name = NULL;
    json_t *value = NULL;

    for (int i = 0; i < options->count; i++)
        if (is_chosen(options, &options->items[i]))
            json_object_set_new(own, options->items[i].name, json_true());
    if (!shop_read_beneath(printer, own, &settings, err))
        return false;
    json_object_foreach (settings, name, value)
        if (!ds_options_add(options, name, json_string_value(value), DS_FROM_JOB, err))
            return false;
    return true;
}

static bool fail_to_change(const char *reason, ds_error *err)
{
    ds_error_set(
        err, DS_FAULT_SYSTEM, "forbidden", NULL,
        "the shop's settings cannot be stored (%s); this user must be allowed to write to %s",
        reason, host_template_folder());
    return false;
}

bool shop_lock(shop_change *change, ds_error *err)
{
    const char *folder = host_template_folder();

    if (mkdir(folder, 0755) == 0)
        chmod(folder, 0755);
    change->lock = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (change->lock < 0 || flock(change->lock, LOCK_EX) != 0)
        return fail_to_change(g_strerror(errno), err);
    return true;
}

bool shop_begin(shop_change *change, ds_error *err)
{
    return shop_lock(change, err) && shop_read(&change->shop, err);
}

/* Whatever the umask, the filter can read the file from the moment that it has its name. */
bool shop_commit(const shop_change *change, ds_error *err)
{
    static const char draft[] = "." DS_SHOP_FILE ".new";
    int folder = change->lock;

    if (!ds_shop_file_is_sound(change->shop))
        return ds_fail(err, "unknown-option", "a setting is none of dotsnap's options");
    unlinkat(folder, draft, 0);

    int file = openat(folder, draft, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0644);
    FILE *out = file < 0 ? NULL : fdopen(file, "w");
    if (!out)
        return fail_to_change(g_strerror(errno), err);

    bool ok = fchmod(file, 0644) == 0 && json_dumpf(change->shop, out, JSON_INDENT(2)) == 0 &&
              fputc('\n', out) != EOF && fflush(out) == 0 && fsync(file) == 0 &&
              renameat(folder, draft, folder, DS_SHOP_FILE) == 0 && fsync(folder) == 0;
    if (!ok)
        fail_to_change(g_strerror(errno), err);
    fclose(out);
    return ok;
}

/* A child that is being started may share the descriptor, and would keep the lock. */
void shop_end(shop_change *change)
{
    if (change->lock >= 0) {
        flock(change->lock, LOCK_UN);
        close(change->lock);
    }
    json_decref(change->shop);
    *change = (shop_change)SHOP_NO_CHANGE;
}

/* One who may change a queue need not be able to change a store that says nothing of it. */
static bool may_have(const char *printer, const char *option)
{
    json_auto_t *shop = NULL;
    ds_error told_by_the_change;

    if (!shop_read(&shop, &told_by_the_change))
        return true;

    json_auto_t *settings = shop_settings(shop, printer);
    return option ? shop_sets(settings, option) : json_object_size(settings) > 0;
}

bool shop_forget_printer(const char *printer, ds_error *err)
{
    g_auto(shop_change) change = SHOP_NO_CHANGE;
    char path[PATH_MAX];

    if (host_memory_path(printer, path) && access(path, F_OK) == 0 && unlink(path) != 0)
        return ds_fail_system(err, "cannot remove the old printer's stored formats (%s); remove %s",
                              strerror(errno), path);
    if (!may_have(printer, NULL))
        return true;
    if (!shop_begin(&change, err))
        return false;

    json_auto_t *none = json_object();
    shop_put_settings(change.shop, printer, none);
    return shop_commit(&change, err);
}

bool shop_drop_setting(const char *printer, const char *option, ds_error *err)
{
    g_auto(shop_change) change = SHOP_NO_CHANGE;

    if (!may_have(printer, option))
        return true;
    if (!shop_begin(&change, err))
        return false;

    json_auto_t *settings = shop_settings(change.shop, printer);
    json_auto_t *patch = json_pack("{sn}", option);
    shop_patch(settings, patch);
    shop_put_settings(change.shop, printer, settings);
    return shop_commit(&change, err);
}
