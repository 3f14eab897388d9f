# Grades a class of pictures in four shards, each with a private server. The claim "course" holds
# assignment.yaml and submissions.zip, and must allow several writers. A shard that is started again
# goes on where it was. Afterwards: frustum merge shard-* -o grades
apiVersion: batch/v1
kind: Job
metadata:
  name: frustum-grading
spec:
  completionMode: Indexed
  completions: 4
  parallelism: 4
  backoffLimit: 8
  template:
    spec:
      restartPolicy: Never
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext: {fsGroup: 65532}
      containers:
        - name: grade
          image: frustum
          imagePullPolicy: IfNotPresent
          workingDir: /course
          command: [frustum, grade, assignment.yaml, submissions.zip]
          args: [--shard, $(SHARD)/4, -o, shard-$(SHARD)]
          env:
            - name: SHARD
              valueFrom:
                fieldRef:
                  fieldPath: metadata.annotations['batch.kubernetes.io/job-completion-index']
          resources:
            requests: {cpu: "2", memory: 3Gi}
            limits: {cpu: "2", memory: 3Gi}
          securityContext:
            runAsNonRoot: true
            readOnlyRootFilesystem: true
            allowPrivilegeEscalation: false
            capabilities: {drop: [ALL]}
            seccompProfile: {type: RuntimeDefault}
          volumeMounts:
            - {name: course, mountPath: /course}
            - {name: scratch, mountPath: /tmp}
      volumes:
        - name: course
          persistentVolumeClaim: {claimName: course}
        - name: scratch
          emptyDir: {}
