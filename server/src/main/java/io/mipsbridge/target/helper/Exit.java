package io.mipsbridge.target.helper;

/** Why the helper stopped. It says so by where it stops. */
enum Exit {
  MATCHES,
  DIFFERS,
  WANTS_INPUT,
  REQUEST_DAMAGED,
  INTERRUPTS_ENABLED,
  ABANDONED,
  BODY_DAMAGED
}
