package org.mfbsdft.internal.io.input;

import org.jspecify.annotations.Nullable;

/**
 * One input key.
 *
 * @param name the dotted name, such as scf.smearing
 * @param fallback the default, or null where it follows from other settings, as the help says
 */
public record Key<T>(String name, ValueType<T> type, @Nullable T fallback, String help) {}
