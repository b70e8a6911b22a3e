/* handlers.h - the routes of the API, by the file that has them. openapi/ describes each. */
#ifndef DS_SERVER_HANDLERS_H
#define DS_SERVER_HANDLERS_H

#include "server/exchange.h"

/* Who may use a route, once there is a password. One that does not say is for the full password
 * and for tokens alone. */
typedef enum { ROUTE_FOR_EVERYTHING, ROUTE_OPEN, ROUTE_FOR_PRINTING } route_access;

typedef struct {
    const char *method, *path; /* a star in the path stands for a name */
    route_handler *handler;
    route_access access;
    int most_body_mb; /* 0 is the usual limit */
} route;

/* Each ends with a row that has no method. */
extern const route drawing_routes[], design_routes[], jobs_routes[], printing_routes[],
    lists_routes[], printers_routes[], settings_routes[], catalogue_routes[], designs_routes[],
    designs_export_routes[], demo_routes[], access_routes[], answers_routes[], backup_routes[],
    doors_routes[];

/* Where the demo's printers listen, or NULL. Set before any thread starts. */
extern char *demo_socket;

#endif
