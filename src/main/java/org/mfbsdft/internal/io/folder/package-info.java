/**
 * The rule for every folder of results: the program deletes or overwrites only what it wrote
 * itself, and never an input, and what another calculation left moves to earlier/. Every result is
 * written through a {@link org.mfbsdft.internal.io.folder.Folder}; {@code OutputFolder} holds the
 * rule.
 */
package org.mfbsdft.internal.io.folder;
