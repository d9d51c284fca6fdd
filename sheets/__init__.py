"""The bundled assignments; installed as `tmmdraw.examples`."""
