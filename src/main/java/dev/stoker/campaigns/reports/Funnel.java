package dev.stoker.campaigns.reports;

/**
 * A campaign's or step's sends, counted as Courier counts them. A click does not imply an open.
 *
 * @param failed without those that wait for another try
 * @param bounced recipients whose address has since bounced or complained
 * @param unsubscribed recipients who have left since their mail
 */
public record Funnel(
        int total, int sent, int failed, int uncertain, int opened, int clicked, int bounced, int unsubscribed) {
    /** Of those sent, to one decimal. */
    public double rate(int count) {
        return sent == 0 ? 0 : Math.round(count * 1000.0 / sent) / 10.0;
    }
}
