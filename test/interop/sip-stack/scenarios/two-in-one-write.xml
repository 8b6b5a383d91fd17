<?xml version="1.0" encoding="UTF-8"?>
<scenario name="Two requests in one write, with a blank line between them">
  <send>
    <![CDATA[
      OPTIONS sip:[remote_ip]:[remote_port] SIP/2.0
      Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=[branch]-1
      From: <sip:sipp@[local_ip]>;tag=[call_number]
      To: <sip:[remote_ip]>
      Call-ID: [call_id]
      CSeq: 1 OPTIONS
      l: 0


      OPTIONS sip:[remote_ip]:[remote_port] SIP/2.0
      Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=[branch]-2
      From: <sip:sipp@[local_ip]>;tag=[call_number]
      To: <sip:[remote_ip]>
      Call-ID: [call_id]
      CSeq: 2 OPTIONS
      Require: second
      Content-Type: text/plain
      l: 7

      hello
    ]]>
  </send>
  <recv response="200"/>
  <recv response="420"/>
</scenario>
