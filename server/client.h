/* client.h - whether anybody still waits for the answer that this thread is working on. */
#ifndef DS_SERVER_CLIENT_H
#define DS_SERVER_CLIENT_H

#include <stdbool.h>

/* Names the socket of this thread's request, or -1. Gives the one before. */
int client_serve(int socket);

/* Waits for up to `ms`, and is true as soon as the client has hung up, or the server has hung up
 * on it in order to stop. */
bool client_leaves_within(int ms);

#endif
