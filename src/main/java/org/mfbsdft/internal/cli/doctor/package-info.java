/**
 * The problems with known answers by which {@code doctor} tests a machine's libraries. Start at
 * {@link org.mfbsdft.internal.cli.doctor.SelfTest}.
 */
package org.mfbsdft.internal.cli.doctor;
