/**
 * How far a result can be trusted: every warning, the second opinion, and the record of gaps. Start
 * at {@link org.mfbsdft.internal.advice.Advice}.
 */
package org.mfbsdft.internal.advice;
