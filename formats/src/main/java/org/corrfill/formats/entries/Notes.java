package org.corrfill.formats.entries;

import java.util.ArrayList;
import java.util.List;

/** What a file's owner may want to know about its reading, and whether a part of the file was left out. */
public final class Notes {
    private final List<String> sentences = new ArrayList<>();
    private boolean skipped;
    private boolean encodingGuessed;

    public void add(String sentence) {
        sentences.add(sentence);
    }

    /** Adds a note that ends in a count, unless that is 0. */
    public void add(String subject, long count) {
        if (count > 0) {
            sentences.add(subject + ": " + count + ".");
        }
    }

    /** The same for things in the file that the entries leave out. */
    public void skip(String subject, long count) {
        skipped |= count > 0;
        add(subject, count);
    }

    /** Records that the file holds more than the entries. */
    public void skip() {
        skipped = true;
    }

    public boolean hasSkipped() {
        return skipped;
    }

    public void guessEncoding() {
        encodingGuessed = true;
    }

    public boolean isEncodingGuessed() {
        return encodingGuessed;
    }

    List<String> sentences() {
        return List.copyOf(sentences);
    }
}
