package dev.stoker.campaigns.bounces;

/** What mail servers and providers send back. */
public final class SampleReports {
    private SampleReports() {}

    public static String bounce(String address, String action, String status, String messageId) {
        return report("delivery-status", """
                Reporting-MTA: dns; mx.example.com

                Final-Recipient: rfc822; %s
                Action: %s
                Status: %s
                Diagnostic-Code: smtp; 550 The mailbox
                 is unavailable
                """.formatted(address, action, status), address, messageId);
    }

    /** Providers blank the reader's address. */
    public static String complaint(String messageId) {
        return report("feedback-report", "Feedback-Type: abuse\nVersion: 1\n", "redacted", messageId);
    }

    private static String report(String type, String fields, String to, String messageId) {
        return """
                From: MAILER-DAEMON@example.com
                To: bounces@example.com
                Subject: A report
                MIME-Version: 1.0
                Content-Type: multipart/report; report-type=%1$s; boundary="part"

                --part
                Content-Type: text/plain

                This is about a mail that you sent.
                --part
                Content-Type: message/%1$s

                %2$s
                --part
                Content-Type: message/rfc822

                From: news@example.com
                To: %3$s
                Message-ID:
                 %4$s
                Subject: July news

                Hello
                --part--
                """.formatted(type, fields, to, messageId);
    }
}
