/* port.h - a serial port that comes and goes with its printer. */
#ifndef DS_BACKEND_PORT_H
#define DS_BACKEND_PORT_H

/* Waits for as long as the port is away or has another job, and gives it raw and not blocking.
 * Returns -1 and sets errno if it is forbidden, or ENOTTY if it is no terminal under /dev. */
int port_await(const char *path);

#endif
